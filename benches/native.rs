//! One timed native solve for `run.mjs`, which prints a JSON line:
//!
//! ```text
//! native completion N RANK RATIO PRESET
//! native sensing M N STEPS
//! ```

use std::error::Error;
use std::time::Instant;

use trisplit::{CompletionSpec, Method, Options, Preset, Problem, SensingSpec, Solver};

/// The peak resident memory, where Linux reports it.
fn peak_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024 * line.trim().trim_end_matches(" kB").parse::<u64>().ok()?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| word != "--bench")
        .collect();
    let dys = Options::new(Method::Dys).preset(Preset::Paper);
    let (problem, options) = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["completion", n, rank, ratio, preset] => {
            let spec = CompletionSpec::new(n.parse()?, n.parse()?, rank.parse()?, ratio.parse()?);
            (Problem::completion(&spec)?, dys.preset(preset.parse()?))
        }
        ["sensing", m, n, steps] => (
            Problem::sensing(&SensingSpec::new(m.parse()?, n.parse()?, 16))?,
            dys.tolerance(0.0).max_iterations(steps.parse()?),
        ),
        _ => {
            println!("This is one case of the benchmark; `make bench` runs them all.");
            return Ok(());
        }
    };

    let start = Instant::now();
    let report = Solver::new(&problem, &options)?.run();
    let seconds = start.elapsed().as_secs_f64();
    let result = serde_json::json!({
        "iterations": report.iteration, "status": report.status.name(), "seconds": seconds, "bytes": peak_bytes(),
    });
    println!("{result}");
    Ok(())
}
