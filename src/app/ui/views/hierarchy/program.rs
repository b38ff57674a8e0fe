//! A list of stack commands, from the tree or as typed, and what running it has drawn.

use std::collections::HashMap;

use glam::DMat4;

use crate::app::workbench::Workbench;
use crate::scene::Shape;
use crate::transform::stack::{Command, Stack, statements, symbols};

/// What a `draw` names.
#[derive(Clone, Copy)]
pub enum Drawable {
    Node(usize),
    Shape(Shape),
}

pub struct Program {
    pub commands: Vec<Command>,
    pub symbols: Vec<String>,
    /// Each command's line, counted from 1.
    pub lines: Vec<usize>,
    /// What is wrong, by line. A bad line is passed over.
    pub mistakes: Vec<(usize, String)>,
    drawables: Vec<Option<Drawable>>,
}

/// `drawUpperArm()` finds the node "upper arm".
fn loosely(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

impl Program {
    pub fn of(bench: &Workbench, with_push_and_pop: bool) -> Self {
        let scene = bench.scene();
        let mut mistakes = Vec::new();
        let mut numbered: Vec<(usize, Command)> = Vec::new();
        match &scene.stack_program {
            None => numbered.extend((1..).zip(scene.traversal(bench.evaluation(), bench.clip()))),
            Some(text) => {
                for (line, statement) in statements(text) {
                    match statement.parse::<Command>() {
                        Ok(command) => numbered.push((line, command)),
                        Err(error) => mistakes.push((line, error.to_string())),
                    }
                }
            }
        }
        if !with_push_and_pop {
            numbered.retain(|(_, command)| !matches!(command, Command::Push | Command::Pop));
        }
        let (lines, commands): (Vec<usize>, Vec<Command>) = numbered.into_iter().unzip();

        let exact: HashMap<&str, usize> =
            scene.nodes.iter().enumerate().map(|(index, node)| (&*node.name, index)).collect();
        let find = |name: &str| {
            let node = exact.get(name).copied().or_else(|| {
                scene.nodes.iter().position(|node| loosely(&node.name) == loosely(name))
            });
            let shape = || {
                Shape::ALL.iter().find(|shape| shape.name() == loosely(name).replace("cube", "box"))
            };
            node.map(Drawable::Node).or_else(|| shape().copied().map(Drawable::Shape))
        };
        let (mut drawables, mut stack) = (Vec::new(), Stack::default());
        for (command, &line) in commands.iter().zip(&lines) {
            let mut drawable = None;
            match command {
                Command::Draw(name) => {
                    drawable = find(name);
                    if drawable.is_none() {
                        mistakes.push((line, format!("there is no node or shape called {name:?}")));
                    }
                }
                Command::Push | Command::Pop => {
                    if let Err(error) = stack.apply(command, "") {
                        mistakes.push((line, error.to_string()));
                    }
                }
                _ => {}
            }
            drawables.push(drawable);
        }
        mistakes.sort();
        Self { symbols: symbols(&commands), commands, lines, mistakes, drawables }
    }

    /// The stack after some commands, and the parts drawn on the way with their matrices.
    pub fn run(&self, count: usize) -> (Stack, Vec<(Drawable, DMat4)>) {
        let (mut stack, mut drawn) = (Stack::default(), Vec::new());
        for ((command, symbol), drawable) in
            self.commands.iter().zip(&self.symbols).zip(&self.drawables).take(count)
        {
            // A pop too many is among the mistakes already.
            stack.apply(command, symbol).unwrap_or_default();
            drawn.extend(drawable.map(|drawable| (drawable, stack.top().matrix)));
        }
        (stack, drawn)
    }
}
