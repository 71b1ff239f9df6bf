//! The paper's descent coefficient Λ(γ) and a sharper one, their roots, and its rule for changing γ.

use crate::Result;
use crate::error::{check_non_negative, check_positive, check_range};

/// The paper starts its experiments at this multiple of γ₀.
pub(crate) const PAPER_MULTIPLE: f64 = 1e6;
/// The fraction of γ₀ at which halving ends.
pub(crate) const JUST_BELOW: f64 = 0.9999;
/// The fraction of `1/(L + β)` that the proven preset takes. At the bound itself Λ* is 0.
pub(crate) const JUST_INSIDE: f64 = 0.99;

/// The three constants of the descent lemma.
///
/// ```
/// // The paper's constants for matrix completion.
/// let constants = trisplit::Smoothness::new(1.0, 0.0, 1.0)?;
/// assert!((constants.threshold() - 0.151).abs() < 1e-3);
/// assert!(constants.descent(0.1) > 0.0 && constants.descent(0.2) < 0.0);
/// # Ok::<(), trisplit::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(js, derive(serde::Serialize, tsify::Tsify))]
#[cfg_attr(js, serde(rename_all = "camelCase"))]
#[non_exhaustive]
pub struct Smoothness {
    /// L, a Lipschitz constant of ∇F.
    pub lipschitz: f64,
    /// l, such that `F + (l/2)‖·‖²` is convex: 0 for a convex F.
    pub weak_convexity: f64,
    /// β, a Lipschitz constant of ∇H.
    pub beta: f64,
}

impl Smoothness {
    /// The constants L, l and β. Only l may be negative, down to −L, for a strongly convex F.
    pub fn new(lipschitz: f64, weak_convexity: f64, beta: f64) -> Result<Self> {
        check_non_negative("lipschitz", lipschitz)?;
        check_range("weakConvexity", weak_convexity, 0.0 - lipschitz, 1e300)?;
        check_non_negative("beta", beta)?;
        Ok(Self {
            lipschitz,
            weak_convexity,
            beta,
        })
    }

    pub(crate) fn convex(lipschitz: f64, beta: f64) -> Self {
        Self {
            lipschitz,
            weak_convexity: 0.0,
            beta,
        }
    }

    /// `Λ(γ) = ½(1/γ − l) − β − (1/γ + β/2)(2γl − 1 + (1 + γL)²)`. Each step after the first lowers
    /// the energy Θ by at least `Λ(γ)·‖y⁺ − y‖²`.
    pub fn descent(&self, gamma: f64) -> f64 {
        let (big_l, l, β, γ) = (self.lipschitz, self.weak_convexity, self.beta, gamma);
        // The last bracket over γ, expanded so that nothing cancels for small γ.
        let growth = 2.0 * (l + big_l) + γ * big_l * big_l;
        0.5 * (1.0 / γ - l) - β - (1.0 + 0.5 * γ * β) * growth
    }

    /// γ₀, the one positive root of Λ, which is positive below it. Infinite when L = l = β = 0.
    pub fn threshold(&self) -> f64 {
        if self.descent(f64::MAX) > 0.0 {
            return f64::INFINITY;
        }
        // Λ falls with γ, and positive numbers order as their bits do: bisect the bits.
        let (mut low, mut high) = (f64::MIN_POSITIVE.to_bits(), f64::MAX.to_bits());
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.descent(f64::from_bits(middle)) > 0.0 {
                low = middle;
            } else {
                high = middle;
            }
        }
        f64::from_bits(high)
    }

    /// Λ*(γ), a larger coefficient than [`descent`](Self::descent) for which the same holds when F
    /// is convex: `1/(2γ) − β/2 + min (1/(2L) − γ)t² − γβt` over `t` from 0 to L. It is not the
    /// paper's; `docs/methods.md` has the proof. With l > 0 this is Λ.
    pub fn sharp_descent(&self, gamma: f64) -> f64 {
        let (big_l, β, γ) = (self.lipschitz, self.beta, gamma);
        if self.weak_convexity > 0.0 {
            self.descent(γ)
        } else if γ * (2.0 * big_l + β) >= 1.0 {
            (1.0 - γ * (big_l + β)) * (0.5 / γ + big_l)
        } else {
            (1.0 / γ - β - (γ * β).powi(2) * big_l / (1.0 - 2.0 * γ * big_l)) / 2.0
        }
    }

    /// The root of Λ*, `1/(L + β)`. No larger bound holds for all convex F. With l > 0 this is γ₀.
    pub fn sharp_threshold(&self) -> f64 {
        if self.weak_convexity > 0.0 {
            self.threshold()
        } else {
            (self.lipschitz + self.beta).recip()
        }
    }
}

/// The step size γ, and how it changes from step to step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StepSize {
    gamma: f64,
    /// Halving applies while γ is above this.
    threshold: f64,
    steps: u64,
}

impl StepSize {
    /// The same γ at every step.
    pub fn fixed(gamma: f64) -> Result<Self> {
        Self::halving(gamma, f64::INFINITY)
    }

    /// The paper's heuristic. While γ is above `threshold` (γ₀), it becomes
    /// `max(γ/2, 0.9999·γ₀)` after any step `t ≥ 2` with `‖yᵗ − yᵗ⁻¹‖ > 1000/t` or `‖yᵗ‖ > 10¹⁰`.
    pub fn halving(gamma: f64, threshold: f64) -> Result<Self> {
        check_positive("gamma", gamma)?;
        if threshold != f64::INFINITY {
            check_positive("threshold", threshold)?;
        }
        Ok(Self {
            gamma,
            threshold,
            steps: 0,
        })
    }

    /// The γ of the next step.
    pub fn gamma(&self) -> f64 {
        self.gamma
    }

    /// Whether γ can still change, so that [`advance`](Self::advance) will ask for the norms.
    pub(crate) fn is_adapting(&self) -> bool {
        self.gamma > self.threshold
    }

    /// Ends a step. `norms` gives `‖yᵗ − yᵗ⁻¹‖` and `‖yᵗ‖`.
    ///
    /// The paper bounds `‖y‖∞`. The Euclidean norm is used because the fast forms never hold the
    /// entries of y; the two differ only for iterates that have already blown up.
    pub(crate) fn advance(&mut self, norms: impl FnOnce() -> (f64, f64)) {
        self.steps += 1;
        if self.steps > 1 && self.is_adapting() {
            let (change, size) = norms();
            if change > 1000.0 / self.steps as f64 || size > 1e10 {
                self.gamma = (self.gamma / 2.0).max(JUST_BELOW * self.threshold);
            }
        }
    }
}
