"""Every identity, by the name that commands and certificates use."""

from verify.symbolic import hermite, kernels, poles

IDENTITIES = {**kernels.IDENTITIES, **hermite.IDENTITIES, **poles.IDENTITIES}
