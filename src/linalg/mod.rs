//! Dense tall matrices, sparse and low-rank matrices, and the truncated SVD. No BLAS.
//!
//! Every sum has a fixed order and no multiply-add is fused, so native and WebAssembly
//! builds agree bit for bit.

mod jacobi;
pub(crate) mod kernels;
mod low_rank;
mod orthonormal;
mod product;
mod random;
mod sparse;
pub(crate) mod svd;
mod tall;
pub(crate) mod vector;

pub(crate) use jacobi::eigenvectors;
pub(crate) use low_rank::LowRank;
pub(crate) use random::Random;
pub(crate) use sparse::Pattern;
pub(crate) use tall::Tall;
