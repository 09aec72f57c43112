"""Which checks bear on which part. The statements themselves are in statements.toml.

A part lists checks of its own grade, and may list weaker ones, which can only fail it. A stronger
check is of another part.
"""

from verify.exact.spectrum import Estimate
from verify.paper.checks import (
    beyond,
    criterion,
    dimensions,
    finite,
    laws,
    operators,
    poles,
    remainders,
    simulations,
    spectra,
    weights,
)
from verify.paper.checks.identities import derivation, identity, overlap_quadrature
from verify.paper.model import Evidence, Reference
from verify.paper.printed import PAPER_TERMS, SERIES_TERMS
from verify.paper.sources import Check
from verify.paper.statements import BEYOND, GRAPH, PAPER, read_statements, reference

__all__ = ["ALL_CHECKS", "BEYOND", "CHECKS", "GRAPH", "PAPER", "PARTS", "read_statements"]

ONE_PARAMETER: tuple[Estimate, ...] = ("mean", "variance")

# Checks that serve several statements are made once, so that they run once.
ODD_INTERLACING = spectra.brackets("both", "odd", 1)
EVEN_BOUNDS = spectra.brackets("both", "even", 2)
MEAN_INTERLACING = spectra.brackets("mean", "even", 1), spectra.brackets("mean", "odd", 1)
MEAN_ROOTS = operators.secular_roots("mean", (0,)), operators.secular_roots("mean", (1,))
VARIANCE_SPECTRUM = spectra.unperturbed_odd("variance"), spectra.brackets("variance", "even", 2)
MEAN_ORDER, FULL_ORDER = spectra.alternation("mean", "even"), spectra.alternation("both", "odd")
FULL_ROOTS = operators.secular_roots("both", (1,)), operators.secular_roots("both", (0, 2))
RITZ = operators.ritz_bound((12, 16))
OBSERVATION = operators.observation_quadrature(240)
MEAN_LIMIT, VARIANCE_LIMIT = simulations.limit_law("mean"), simulations.limit_law("variance")
FULL_LIMIT = simulations.limit_law("both")

CLAIMS: dict[str, dict[str, tuple[Check, ...]]] = {
    "main-prop:weighted_L2_kernel_rep": {
        "kernel form": (laws.kernel_form,),
        "constants": (
            identity("kernel_constants"),
            identity("weights"),
        ),
        "U and V": (identity("u_and_v"),),
    },
    "main-cor:UB_inequality": {
        "inequality": (laws.strict_inequality,),
        "equality": (identity("canonical_kernel"),),
    },
    "main-lem:ineq": {
        "inequality": (laws.positive_distance,),
        "equality": (identity("canonical_kernel"),),
    },
    "main-prop:Hermite_basis": {
        "eigenbasis": (identity("hermite_basis"),),
        "Mehler": (operators.mehler,),
    },
    "main-rem:scaling_eigs": {
        "scaling": (
            identity("weights"),
            identity("scaling"),
        ),
    },
    "main-rem:leading_and_centered_kernel": {
        "centring": (identity("centring"),),
    },
    "main-prop:overlaps_closed_form": {
        "closed forms": (
            identity("overlaps"),
            identity("secular_gram"),
            overlap_quadrature,
        ),
        "affine relation": (identity("affine_relation"),),
    },
    "main-lem:finite_rank_secular": {
        "roots": (
            *FULL_ROOTS,
            RITZ,
        ),
        "multiplicity": (finite.secular_multiplicity,),
        "interlacing": (
            *MEAN_INTERLACING,
            *MEAN_ROOTS,
            operators.secular_descent,
        ),
    },
    "main-lem:minmax_rank1": {
        "interlacing": (
            *MEAN_INTERLACING,
            spectra.second_update("mean", "both"),
        ),
    },
    "main-prop:pole_criterion": {
        "nullity": (
            finite.bordered_nullity,
            operators.bordered,
        ),
        "rank one": (*MEAN_INTERLACING,),
        "determinant": (identity("pole_criterion"),),
    },
    "main-lem:data_projection_empirical_sums": {
        "projection": (
            simulations.shrinking_remainder("both"),
            simulations.no_score_left("both"),
        ),
        "by parts": (identity("integration_by_parts"),),
    },
    "main-thm:data_finite_rank_projection_limit": {
        "limit law": (simulations.small_kernel_limit,),
        "identity": (finite.exact_u_identity,),
    },
    "main-prop:derivative_tail_criterion": {
        "bound": (
            finite.derivative_bound,
            finite.poincare_chain,
        ),
        "Jacobian": (
            identity("jacobian"),
            laws.inverse_variance(centred=True),
        ),
    },
    "main-prop:aligned_score_deletion": {
        "deletion": (finite.score_deletion,),
    },
    "main-prop:data_frequency_factorization": {
        "spectra": (OBSERVATION,),
        "products": (derivation("factorization", Evidence.INSTANCES),),
        "scores": (identity("score_images"),),
    },
    "main-cor:weighted_kernel_full_tail": {
        "traces": (identity("gaussian_trace"),),
    },
    "main-rem:factorization_normalization": {
        "factor": (
            identity("scaling"),
            OBSERVATION,
        ),
    },
    "main-thm:mu_sigma_main": {
        "spectrum": (
            ODD_INTERLACING,
            EVEN_BOUNDS,
            *FULL_ROOTS,
        ),
        "criterion": (
            criterion.sign_of_criterion,
            spectra.through_the_poles,
        ),
        "nullity": (finite.secular_multiplicity,),
        "multiplicities": (
            finite.secular_multiplicity,
            finite.bordered_nullity,
        ),
        "scalar form": (
            identity("even_determinant"),
            identity("pole_criterion"),
        ),
        "kernel": (identity("covariance_both"),),
        "limit law": (FULL_LIMIT,),
    },
    "main-thm:simple_full_spectrum": {
        "alternation": (
            FULL_ORDER,
            spectra.through_the_poles,
        ),
        "data space": (OBSERVATION,),
    },
    "main-thm:unique_pole_sequence": {
        "uniqueness": (
            poles.ordered_zeros,
            criterion.sign_of_criterion,
        ),
        "index": (spectra.through_the_poles,),
        "simplicity": (spectra.through_the_poles,),
        "slope": (poles.positive_slopes,),
        "order": (
            poles.ordered_zeros,
            poles.lambert_inequalities,
        ),
        "first pole": (poles.first_pole_excluded,),
        "variance only": (spectra.same_even_spectrum,),
        "Lambert identity": (
            identity("moment"),
            identity("lambert"),
            criterion.both_sums,
        ),
    },
    "main-prop:even_pole_exists": {
        "bracket": (
            poles.first_pole,
            poles.bracket_values,
        ),
        "eigenvalue": (poles.first_eigenvalue,),
        "surds": (
            identity("first_series"),
            poles.surd("E_1_upper"),
            poles.surd("E_1_lower"),
            poles.surds_from_definitions("E_1_upper", "E_1_lower"),
        ),
        "simplicity": (poles.first_coincidence,),
    },
    "main-prop:EH_equivalence": {
        "product": (operators.fredholm_factorization,),
        "continuation": (operators.fredholm_continuation,),
        "residue": (operators.residue,),
    },
    "main-rem:global_spectrum": {
        "interlacing": (
            MEAN_INTERLACING[1],
            ODD_INTERLACING,
            *VARIANCE_SPECTRUM,
            EVEN_BOUNDS,
        ),
        "simplicity": (spectra.through_the_poles,),
        "deletion": (
            finite.score_deletion,
            operators.eigenfunction,
        ),
    },
    "main-cor:full_U_V_limit": {
        "limit law": (simulations.limit_law("both", u=True),),
        "mean": (identity("limit_mean"),),
        "traces": (
            identity("traces"),
            identity("parseval"),
        ),
    },
    "supp-prop:supp_mu_ecf_limit": {
        "limit law": (MEAN_LIMIT,),
        "expansion": (simulations.no_score_left("mean", summand=True),),
        "kernel": (identity("covariance_mean"),),
    },
    "supp-prop:supp_sigma_ecf_limit": {
        "limit law": (VARIANCE_LIMIT,),
        "expansion": (simulations.no_score_left("variance", summand=True),),
        "kernel": (identity("covariance_variance"),),
    },
    "supp-thm:mu_only_main_updated": {
        "spectrum": (
            MEAN_ORDER,
            *MEAN_INTERLACING,
        ),
        "roots": (*MEAN_ROOTS,),
        "kernel": (identity("covariance_mean"),),
        "limit law": (MEAN_LIMIT,),
    },
    "supp-thm:sigma_only_main_updated": {
        "spectrum": (
            *VARIANCE_SPECTRUM,
            operators.secular_roots("variance", (0, 2)),
        ),
        "poles": (
            spectra.same_even_spectrum,
            criterion.sign_of_criterion,
        ),
        "coincidence": (poles.first_crossing,),
        "kernel": (identity("covariance_variance"),),
        "limit law": (VARIANCE_LIMIT,),
    },
    "supp-lem:supp_one_parameter_projection": {
        "projection": (
            *(simulations.shrinking_remainder(case) for case in ONE_PARAMETER),
            *(simulations.no_score_left(case) for case in ONE_PARAMETER),
        ),
        "by parts": (identity("integration_by_parts"),),
    },
    "supp-lem:data_tail_sufficient": {
        "3/n and 2/n": (laws.displacement_bounds,),
    },
    "supp-lem:data_standardized_residual_density_bound": {
        "bound": (laws.density_bound,),
    },
    "supp-lem:data_g_derivative_bound": {
        "bound": (identity("derivative_norm"),),
    },
    "supp-prop:data_mean_score_g_basis": {
        "coordinates": (identity("location_score"),),
    },
    "supp-prop:data_domain_mean_secular": {
        "roots": (
            operators.observation_roots,
            OBSERVATION,
            ODD_INTERLACING,
        ),
    },
    "supp-prop:data_frequency_odd_equivalence": {
        "equivalence": (identity("odd_equivalence"),),
        "eigenvalues": (
            identity("odd_equivalence"),
            OBSERVATION,
        ),
    },
    "supp-prop:supp_Krho_mean_tail": {
        "density": (laws.centred_density,),
    },
    "supp-prop:supp_Krho_sigma_tail": {
        "density": (laws.scaled_density,),
        "moment": (laws.inverse_variance(centred=False),),
    },
    "supp-lem:residual_density_rate": {
        "rate": (
            laws.density_rate,
            laws.density_bound,
        ),
        "height": (laws.height_bounds,),
        "constant": (identity("eighth_moment"),),
        "pair density": (laws.pair_density,),
    },
    "supp-prop:supp_full_ecf_limit": {
        "limit law": (FULL_LIMIT,),
        "expansion": (simulations.no_score_left("both", summand=True),),
        "kernel": (identity("covariance_both"),),
        "Arcones": (identity("arcones"),),
    },
    "supp-thm:consecutive_corrections": {
        "alternation": (
            spectra.alternation("none", "odd"),
            MEAN_ORDER,
            FULL_ORDER,
            weights.other_weights,
        ),
        "minors": (operators.total_positivity,),
    },
    "supp-prop:variance_only_double": {
        "crossing": (poles.first_crossing,),
        "surds": (
            identity("traces"),
            identity("even_moments"),
            poles.surd("even_trace"),
            poles.surd("rayleigh"),
            poles.surds_from_definitions("even_trace", "rayleigh"),
        ),
    },
    "supp-sec:pole_validation": {
        "enclosure": (poles.inside_printed(1),),
        "sum": (
            poles.printed_enclosure(1, "series", SERIES_TERMS),
            remainders.pole_sum("series", (1,)),
        ),
        "eigenfunction": (
            identity("eigenfunction"),
            operators.eigenfunction,
        ),
    },
    "supp-sec:unique_poles": {
        "enclosures": (*(poles.inside_printed(j) for j in PAPER_TERMS),),
        "sums": (
            *(poles.printed_enclosure(j, "lambert", terms) for j, terms in PAPER_TERMS.items()),
            remainders.pole_sum("lambert", (1, 2, 3)),
        ),
    },
    "supp-sec:numerical_use": {
        "truncation": (
            RITZ,
            operators.ritz_trace,
        ),
        "quadrature": (operators.fourier_quadrature(240),),
    },
    "supp-tab:first10": {
        "entries": (spectra.table_1,),
    },
    "supp-tab:quantiles": {
        "entries": (spectra.table_2,),
    },
    "supp-tab:null_size": {
        "rates": (simulations.rejection_rates("both"),),
        "arithmetic": (simulations.table_3_arithmetic,),
        "statistic": (
            derivation("closed_statistic", Evidence.PROOF),
            laws.statistic_value,
        ),
    },
    "beyond:poles": {
        "enclosures": (beyond.many_poles,),
    },
    "beyond:rate": {
        "convergence": (beyond.convergence,),
        "digits": (beyond.rate,),
        "one zero": (beyond.one_zero,),
    },
    "beyond:crossings": {
        "every m": (beyond.first_crossings,),
        "first twenty": (beyond.unique_crossings,),
    },
    "beyond:second_order": {
        "expansion": (beyond.second_order,),
    },
    "beyond:dimensions": {
        "sectors": (dimensions.tensor_matrix, dimensions.moments),
        "radial poles": (dimensions.radial_poles,),
    },
}

# Each check of an error bound, with the parts that use the bound. The rows above these inherit it.
BOUNDS = {
    remainders.quadrature_tail: (
        "Proposition 1", "Proposition 3", "Proposition 6/Jacobian", "Lemma S2/3/n and 2/n",
        "Proposition S8/moment", "Table 3/statistic",
    ),
    remainders.counting_tails: (
        "Lemma 1", "Lemma 2", "Proposition 4/rank one", "Proposition 9", "Proposition S5",
        "Theorem S5", "Section S9.1", "Table 1", "Several dimensions",
    ),
    remainders.operator_tails: ("Lemma 1", "Proposition 4"),
    remainders.observation_tail: ("Proposition S5",),
    remainders.slope_tails: ("Theorem 7/slope",),
    remainders.pole_sum("split", (1, 3)): ("Theorem 7",),
    remainders.pole_sum("expansion", (1,)): ("Rate",),
    remainders.mehler_tail: ("Proposition 2/Mehler",),
    remainders.ratio_range: ("Lemma S3", "Lemma S6", "Proposition S8/density"),
    remainders.gram_rest: ("Theorem S5",),
    remainders.rate_tail: ("Rate/digits",),
    remainders.law_remainders: ("Table 2",),
}  # fmt: skip


def with_bounds(row: str, part: str, checks: tuple[Check, ...]) -> tuple[Check, ...]:
    named = Reference(row, part)
    return (*checks, *(bound for bound, users in BOUNDS.items() if named in map(reference, users)))


PARTS = {
    row.label: {part: with_bounds(row.name, part, of) for part, of in CLAIMS[row.label].items()}
    for row in (*PAPER, *BEYOND)
    if row.label in CLAIMS
}
CHECKS = {
    label: tuple(dict.fromkeys(check for checks in parts.values() for check in checks))
    for label, parts in PARTS.items()
}
ALL_CHECKS = tuple(dict.fromkeys(check for checks in CHECKS.values() for check in checks))
