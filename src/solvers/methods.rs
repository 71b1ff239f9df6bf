//! The one table of methods. The enum, the solver, the TypeScript types and the page all read it.

use crate::named::named;

/// Hands the table to the macro `$reader`. A row gives:
///
/// - `colours`: on the light page and on the dark one;
/// - `step`: the options that set its step size, its own name for it first;
/// - `terms`: which of F, G and H are in the model that it solves;
/// - for each problem that it solves, its recipe in that problem's folder, its form in
///   `tuned/sensing/engine.rs` or `tuned/completion/mod.rs`, and its update rule in TeX.
macro_rules! table {
    ($reader:ident) => {
        $reader! {
            /// Davis–Yin splitting: ℓ1 − ℓ2 for sensing, rank constraint plus ridge for completion.
            Dys = "dys", "Davis–Yin splitting" {
                colours: ["#0072b2", "#3d9be9"], step: [Gamma, Rho], terms: "FGH",
                sensing: dys::DYS, tuned: dys {
                    remark: "Solves the ℓ1 − ℓ2 model: one proximal step each for F and G, and the gradient of H between them.",
                    rule: [
                        r"y \gets (A^{\top}A + I/\gamma)^{-1}(A^{\top}b + x/\gamma)",
                        r"z \gets S_{\gamma\lambda}(2y - x + \gamma\lambda\, y/\|y\|)",
                        r"x \gets x + z - y",
                    ],
                }
                completion: dys::DYS, tuned: Dys {
                    remark: "Fits the observed entries, shrinks by the ridge term H, and projects on rank r.",
                    rule: [
                        r"Y \gets X - \tfrac{\gamma}{1+\gamma}P_\Omega(X - M)",
                        r"Z \gets \Pi_r(2Y - X - \gamma\lambda Y)",
                        r"X \gets X + Z - Y",
                    ],
                }
            }
            /// Douglas–Rachford splitting, which is DYS with H = 0.
            Drs = "drs", "Douglas–Rachford splitting" {
                colours: ["#e69f00", "#f0ab1f"], step: [Gamma, Rho], terms: "FG",
                sensing: dys::DRS, tuned: dys {
                    remark: "DYS with H = 0. What is left is the convex Lasso, which confuses neighbouring columns when they are alike.",
                    rule: [
                        r"y \gets (A^{\top}A + I/\gamma)^{-1}(A^{\top}b + x/\gamma)",
                        r"z \gets S_{\gamma\lambda}(2y - x)",
                        r"x \gets x + z - y",
                    ],
                }
                completion: dys::DRS, tuned: Drs {
                    remark: "DYS with λ = 0: the same fit and projection, with no damping.",
                    rule: [
                        r"Y \gets X - \tfrac{\gamma}{1+\gamma}P_\Omega(X - M)",
                        r"Z \gets \Pi_r(2Y - X)",
                        r"X \gets X + Z - Y",
                    ],
                }
            }
            /// ADMM on the same model as DRS.
            Admm = "admm", "Alternating direction method of multipliers" {
                colours: ["#009e73", "#19b88c"], step: [Rho, Gamma], terms: "FG",
                sensing: admm::ADMM, tuned: admm {
                    remark: "Solves the Lasso too, with a multiplier x and a penalty ρ.",
                    rule: [
                        r"y \gets (A^{\top}A + \rho I)^{-1}(A^{\top}b + \rho z - x)",
                        r"z \gets S_{\lambda/\rho}(y + x/\rho)",
                        r"x \gets x + \rho\,(y - z)",
                    ],
                }
                completion: admm::ADMM, tuned: Admm {
                    remark: "Solves the model of DRS, with a multiplier X that lives on the observed entries.",
                    rule: [
                        r"Z \gets \Pi_r(Y + X/\rho)",
                        r"Y \gets Z - \tfrac{1}{1+\rho}P_\Omega(Z - M + X)",
                        r"X \gets X + \rho\,(Y - Z)",
                    ],
                }
            }
            /// Forward-backward splitting, which is DYS with F = 0 and the data term in H.
            Fbs = "fbs", "Forward–backward splitting" {
                colours: ["#56b4e9", "#a9e0ff"], step: [Gamma], terms: "FGH",
                sensing: fbs::FBS, tuned: fbs {
                    remark: "DYS with F = 0 and the data term moved into H. It solves no linear system, but needs a tiny step.",
                    rule: [
                        r"g \gets A^{\top}(Az - b) - \lambda\, z/\|z\|",
                        r"z \gets S_{\gamma\lambda}(z - \gamma g)",
                    ],
                }
                completion: gradient::FBS, tuned: Gradient {
                    remark: "DYS with F = 0 and the data term moved into H: a projected gradient step.",
                    rule: [
                        r"D \gets P_\Omega(Z - M) + \lambda Z",
                        r"Z \gets \Pi_r(Z - \gamma D)",
                    ],
                }
            }
            /// The difference-of-convex algorithm on ℓ1 − ℓ2. Sensing only.
            Dca = "dca", "Difference-of-convex algorithm" {
                colours: ["#cc79a7", "#de8fbb"], step: [Rho, Gamma], terms: "FGH",
                sensing: dca::DCA, tuned: dca {
                    remark: "Solves ℓ1 − ℓ2 by running ADMM with the tangent of −λ‖·‖₂ at an earlier iterate. Each inner step is counted.",
                    rule: [
                        r"c \gets A^{\top}b + \lambda\, \bar y/\|\bar y\|",
                        r"y \gets (A^{\top}A + \rho I)^{-1}(c + \rho z - x)",
                        r"z \gets S_{\lambda/\rho}(y + x/\rho)",
                        r"x \gets x + \rho\,(y - z)",
                    ],
                }
            }
            /// Singular value projection. Completion only.
            Svp = "svp", "Singular value projection" {
                colours: ["#d55e00", "#e8631a"], step: [Gamma], terms: "FG",
                completion: gradient::SVP, tuned: Gradient {
                    remark: "A projected gradient step too. The paper’s step size is η = 1/(p√t).",
                    rule: [
                        r"Z \gets \Pi_r(Z - \eta\, P_\Omega(Z - M))",
                    ],
                }
            }
            /// Singular value thresholding. Completion only.
            Svt = "svt", "Singular value thresholding" {
                colours: ["#655a00", "#f0e442"], step: [Delta], terms: "F",
                completion: svt::SVT, tuned: Svt {
                    remark: "Shrinks singular values by τ in place of a rank constraint, so its rank grows as it runs.",
                    rule: [
                        r"Z \gets \mathrm{shrink}_\tau(X)",
                        r"X \gets X + \delta\, P_\Omega(M - Z)",
                    ],
                }
            }
            /// Alternating least squares, on the model of DYS. It has no step size. Completion only.
            Als = "als", "Alternating least squares" {
                colours: ["#882255", "#ee77aa"], step: [], terms: "FGH",
                completion: als::ALS, tuned: Plain {
                    remark: "The usual rival, not in the paper. It minimises the objective of DYS over each factor of Z = UVᵀ in turn, so its steps are few and costly.",
                    rule: [
                        r"U \gets \arg\min_U\, (F + H)(UV^{\top})",
                        r"V \gets \arg\min_V\, (F + H)(UV^{\top})",
                    ],
                }
            }
        }
    };
}

pub(super) use table;

/// An option that sets a step size.
#[derive(Clone, Copy)]
pub(super) enum StepOption {
    Gamma,
    Rho,
    Delta,
}

macro_rules! describe {
    ($($(#[$doc:meta])* $variant:ident = $key:literal, $name:literal {
        colours: $colours:expr, step: [$($step:ident),*], terms: $terms:literal,
        $($problem:ident: $recipe:path, tuned: $tuned:ident { remark: $remark:literal, rule: $rule:expr, })*
    })*) => {
        named! {
            /// An algorithm. `docs/methods.md` gives each update rule.
            Method as "method" { $($(#[$doc])* $variant = $key,)* }
        }

        impl Method {
            pub(super) fn step_options(self) -> &'static [StepOption] {
                match self {
                    $(Self::$variant => &[$(StepOption::$step),*],)*
                }
            }

            /// The names of the methods that solve `"sensing"` or `"completion"`.
            pub(super) fn names_for(problem: &str) -> String {
                let rows = [$($(($key, stringify!($problem)),)*)*].into_iter();
                let names: Vec<_> = rows.filter(|row| row.1 == problem).map(|row| row.0).collect();
                names.join(", ")
            }
        }

        /// What the page shows of each method.
        #[cfg(js)]
        pub(crate) const ROWS: &[MethodRow] = &[$(MethodRow {
            key: Method::$variant,
            name: $name,
            colours: $colours,
            terms: $terms,
            problems: &[$(MethodUse { problem: stringify!($problem), remark: $remark, rule: &$rule },)*],
        },)*];
    };
}

table!(describe);

/// @internal
#[cfg(js)]
#[derive(serde::Serialize, tsify::Tsify)]
pub struct MethodRow {
    key: Method,
    name: &'static str,
    colours: [&'static str; 2],
    terms: &'static str,
    problems: &'static [MethodUse],
}

/// @internal
#[cfg(js)]
#[derive(serde::Serialize, tsify::Tsify)]
pub(crate) struct MethodUse {
    problem: &'static str,
    remark: &'static str,
    rule: &'static [&'static str],
}
