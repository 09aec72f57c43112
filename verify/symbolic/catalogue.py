"""Every identity, by the name that commands, certificates and the ledger use."""

from verify.symbolic import hermite, kernels, poles
from verify.symbolic.identity import Identity

DEFINITIONS = vars(kernels) | vars(hermite) | vars(poles)
IDENTITIES = {name: value for name, value in DEFINITIONS.items() if isinstance(value, Identity)}
