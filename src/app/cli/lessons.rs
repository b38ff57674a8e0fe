use std::io::{self, Write};

use anyhow::Result;
use serde::Serialize;

use crate::app::lesson::catalogue;

/// List the lessons of the course
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  poselab lessons\n  poselab --lesson gimbal-lock --step 2")]
pub struct Arguments {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Listing {
    lessons: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    name: &'static str,
    title: String,
    steps: usize,
    summary: String,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let entries = catalogue::all()?.into_iter().map(|(name, lesson)| Entry {
        name,
        steps: lesson.steps.len(),
        title: lesson.title,
        summary: lesson.summary,
    });
    let (listing, mut out) = (Listing { lessons: entries.collect() }, io::stdout().lock());
    if arguments.json {
        return Ok(writeln!(out, "{}", serde_json::to_string(&listing)?)?);
    }
    for (number, Entry { name, title, steps, .. }) in (1..).zip(&listing.lessons) {
        writeln!(out, "{number:>2}  {name:<20} {steps:>2} steps  {title}")?;
    }
    Ok(())
}
