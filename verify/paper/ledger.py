"""Which checks bear on which statement. The statements themselves are in statements.toml."""

import tomllib
from pathlib import Path

from verify.paper.checks import beyond, finite, laws, operators, poles, simulations, spectra
from verify.paper.checks.identities import identity, overlap_quadrature
from verify.paper.model import Evidence, Statement
from verify.paper.printed import PAPER_TERMS, SERIES_TERMS
from verify.paper.sources import Check


def read_statements(group: str) -> tuple[Statement, ...]:
    text = Path(__file__).with_name("statements.toml").read_text(encoding="utf-8")
    return tuple(
        Statement(
            row["name"],
            row["label"],
            Evidence(row["evidence"]),
            " ".join(row["claim"].split()),
            tuple(row.get("formulas", ())),
            tuple(row.get("relies_on", ())),
            " ".join(row.get("reason", "").split()),
        )
        for row in tomllib.loads(text)[group]
    )


PAPER, BEYOND = read_statements("paper"), read_statements("beyond")

# Checks that serve several statements are made once, so that they run once.
ODD_INTERLACING = spectra.brackets("both", "odd", 1)
EVEN_BOUNDS = spectra.brackets("both", "even", 2)
MEAN_INTERLACING = spectra.brackets("mean", "even", 1), spectra.brackets("mean", "odd", 1)
VARIANCE_SPECTRUM = (
    identity("overlaps"),  # it is what leaves the odd poles alone: the even directions miss them
    spectra.unperturbed_odd("variance"),
    spectra.brackets("variance", "even", 2),
)
MEAN_ORDER, FULL_ORDER = spectra.alternation("mean", "even"), spectra.alternation("both", "odd")
FULL_ROOTS = operators.secular_roots("both", (1,)), operators.secular_roots("both", (0, 2))
RITZ = operators.ritz_bound((12, 16))
OBSERVATION = operators.observation_quadrature(240)
MEAN_LIMIT, VARIANCE_LIMIT = simulations.limit_law("mean"), simulations.limit_law("variance")
FULL_LIMIT = simulations.limit_law("both")

CHECKS: dict[str, tuple[Check, ...]] = {
    "main-prop:weighted_L2_kernel_rep": (
        laws.kernel_form,
        identity("kernel_constants"),
        identity("weights"),
        identity("u_and_v"),
    ),
    "main-cor:UB_inequality": (laws.strict_inequality, identity("canonical_kernel")),
    "main-lem:ineq": (laws.positive_distance, identity("canonical_kernel")),
    "main-prop:Hermite_basis": (identity("hermite_basis"), operators.mehler),
    "main-rem:scaling_eigs": (identity("weights"), identity("scaling")),
    "main-rem:leading_and_centered_kernel": (identity("centring"),),
    "main-prop:overlaps_closed_form": (
        identity("overlaps"),
        identity("affine_relation"),
        overlap_quadrature,
    ),
    "main-lem:finite_rank_secular": (
        *FULL_ROOTS,
        RITZ,
        *MEAN_INTERLACING,
        identity("secular_gram"),
    ),
    "main-lem:minmax_rank1": (*MEAN_INTERLACING, spectra.second_update("mean", "both")),
    "main-prop:pole_criterion": (
        finite.bordered_nullity,
        operators.bordered,
        identity("pole_criterion"),
    ),
    "main-lem:data_projection_empirical_sums": (
        simulations.shrinking_remainder("both"),
        identity("integration_by_parts"),
    ),
    "main-thm:data_finite_rank_projection_limit": (
        simulations.small_kernel_limit,
        finite.exact_u_identity,
    ),
    "main-prop:derivative_tail_criterion": (
        finite.derivative_bound,
        identity("jacobian"),
        laws.inverse_variance(centred=True),
    ),
    "main-prop:aligned_score_deletion": (finite.score_deletion,),
    "main-prop:data_frequency_factorization": (OBSERVATION, identity("score_images")),
    "main-cor:weighted_kernel_full_tail": (identity("gaussian_trace"),),
    "main-rem:factorization_normalization": (OBSERVATION, identity("scaling")),
    "main-thm:mu_sigma_main": (
        ODD_INTERLACING,
        EVEN_BOUNDS,
        *FULL_ROOTS,
        spectra.through_the_poles,
        identity("covariance_both"),
        identity("even_determinant"),
        identity("pole_criterion"),
        FULL_LIMIT,
    ),
    "main-thm:simple_full_spectrum": (FULL_ORDER, spectra.through_the_poles),
    "main-thm:unique_pole_sequence": (
        poles.ordered_zeros,
        poles.positive_slopes,
        poles.first_pole_excluded,
        poles.lambert_inequalities,
        spectra.through_the_poles,
        identity("moment"),
        identity("lambert"),
    ),
    "main-prop:even_pole_exists": (
        identity("first_series"),
        poles.surd("E_1_upper"),
        poles.surd("E_1_lower"),
        poles.bracket_values,
        poles.first_pole,
    ),
    "main-prop:EH_equivalence": (
        operators.fredholm_factorization,
        operators.residue,
        identity("pole_criterion"),
    ),
    "main-rem:global_spectrum": (
        MEAN_INTERLACING[1],
        ODD_INTERLACING,
        *VARIANCE_SPECTRUM,
        EVEN_BOUNDS,
    ),
    "main-cor:full_U_V_limit": (
        simulations.limit_law("both", u=True),
        identity("limit_mean"),
        identity("traces"),
        identity("parseval"),
    ),
    "supp-prop:supp_mu_ecf_limit": (MEAN_LIMIT, identity("covariance_mean")),
    "supp-prop:supp_sigma_ecf_limit": (VARIANCE_LIMIT, identity("covariance_variance")),
    "supp-thm:mu_only_main_updated": (
        *MEAN_INTERLACING,
        MEAN_ORDER,
        operators.secular_roots("mean", (0,)),
        operators.secular_roots("mean", (1,)),
        MEAN_LIMIT,
    ),
    "supp-thm:sigma_only_main_updated": (
        *VARIANCE_SPECTRUM,
        operators.secular_roots("variance", (0, 2)),
        VARIANCE_LIMIT,
    ),
    "supp-lem:supp_one_parameter_projection": (
        simulations.shrinking_remainder("mean"),
        simulations.shrinking_remainder("variance"),
        identity("integration_by_parts"),
    ),
    "supp-lem:data_standardized_residual_density_bound": (laws.density_bound,),
    "supp-lem:data_g_derivative_bound": (identity("derivative_norm"),),
    "supp-prop:data_mean_score_g_basis": (identity("location_score"),),
    "supp-prop:data_domain_mean_secular": (
        operators.observation_roots,
        OBSERVATION,
        ODD_INTERLACING,
    ),
    "supp-prop:data_frequency_odd_equivalence": (identity("odd_equivalence"),),
    "supp-prop:supp_Krho_mean_tail": (laws.centred_density,),
    "supp-prop:supp_Krho_sigma_tail": (laws.inverse_variance(centred=False),),
    "supp-lem:residual_density_rate": (
        laws.density_bound,
        laws.density_rate,
        laws.height_bounds,
        identity("eighth_moment"),
        laws.pair_density,
    ),
    "supp-prop:supp_full_ecf_limit": (FULL_LIMIT, identity("covariance_both"), identity("arcones")),
    "supp-thm:consecutive_corrections": (
        operators.total_positivity,
        spectra.alternation("none", "odd"),
        MEAN_ORDER,
        FULL_ORDER,
    ),
    "supp-prop:variance_only_double": (
        identity("traces"),
        identity("even_moments"),
        poles.surd("even_trace"),
        poles.surd("rayleigh"),
        poles.first_crossing,
    ),
    "supp-sec:pole_validation": (
        poles.printed_enclosure(1, "series", SERIES_TERMS),
        identity("eigenfunction"),
        operators.eigenfunction,
    ),
    "supp-sec:unique_poles": tuple(
        poles.printed_enclosure(j, "lambert", terms) for j, terms in PAPER_TERMS.items()
    ),
    "supp-sec:numerical_use": (RITZ, operators.ritz_trace, operators.fourier_quadrature(240)),
    "supp-tab:first10": (spectra.table_1,),
    "supp-tab:quantiles": (spectra.table_2,),
    "supp-tab:null_size": (simulations.rejection_rates("both"), simulations.table_3_arithmetic),
    "beyond:poles": (beyond.many_poles,),
    "beyond:rate": (beyond.rate,),
    "beyond:crossings": (beyond.unique_crossings,),
}
