use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::Result;
use serde_json::json;

use super::source::note_notices;
use super::terminal::printable;
use super::watch::watched;
use crate::app::platform::files;
use crate::app::workbench::{Document, TOPIC_COLUMNS, topic_row};
use crate::formats::Topic;
use crate::formats::samples::without_escapes;

/// List a recording's topics, with their types, counts and rates
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  poselab topics flight.ulg\n  poselab topics rosbag2_drive --json"
)]
pub struct Arguments {
    /// A ULog, a ROS bag or its folder, or an MCAP file
    #[arg(value_name = "RECORDING")]
    file: PathBuf,
    /// Print them as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let opened = watched("Reading", |progress| files::list_topics(&arguments.file, progress))?;
    let document = Document::of_file(opened, &arguments.file, &Default::default());
    note_notices(&document);
    let mut out = io::stdout().lock();
    if arguments.json {
        let entry = |Topic { name, kind, count, rate, frame, nodes }: &Topic| json!({ "name": name, "type": kind, "count": count, "rate": rate, "frame": frame, "nodes": nodes });
        let all = json!({ "topics": Vec::from_iter(document.topics.iter().map(entry)) });
        return Ok(writeln!(out, "{}", without_escapes(&all.to_string()))?);
    }
    let rows = document
        .topics_by_use()
        .into_iter()
        .map(|topic| topic_row(topic).map(|cell| printable(&cell)));
    let rows: Vec<[String; 5]> =
        [TOPIC_COLUMNS.map(str::to_owned)].into_iter().chain(rows).collect();
    let [a, b, c, d] = [0, 1, 2, 3].map(|column| {
        rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0).min(80)
    });
    for [name, kind, count, rate, poses] in &rows {
        writeln!(
            out,
            "{}",
            format!("{name:a$}  {kind:b$}  {count:>c$}  {rate:>d$}  {poses}").trim_end()
        )?;
    }
    Ok(())
}
