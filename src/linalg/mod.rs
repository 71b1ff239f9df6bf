//! Dense tall matrices, sparse and low-rank matrices, and the truncated SVD. No BLAS.
//!
//! Every sum has a fixed order and no multiply-add is fused, so results do not depend on the
//! browser or on the number of threads. Native builds differ from WebAssembly in the order of three
//! sums: a batch's `dots`, totals over the parts of a pass, and [`Tall::inner`].

mod jacobi;
pub(crate) mod kernels;
mod lanes;
mod least_squares;
mod low_rank;
mod orthonormal;
mod product;
mod random;
mod sparse;
pub(crate) mod svd;
mod tall;
pub(crate) mod threads;
pub(crate) mod vector;

pub(crate) use jacobi::eigenvectors;
pub(crate) use low_rank::LowRank;
pub(crate) use random::Random;
pub(crate) use sparse::{Batch, Pattern};
pub(crate) use tall::Tall;
