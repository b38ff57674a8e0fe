//! An estimate against its reference: two bodies and why they differ, or two figures node by node.

mod bodies;
mod causes;
mod figures;
mod paths;
mod plain;
mod plots;
mod sides;

use egui::{ProgressBar, Rect, Ui};

use self::bodies::BodiesPicture;
use self::plots::Plots;
use super::view::View;
use crate::app::ui::Desk;
use crate::app::ui::options::Options;
use crate::app::ui::plot::Chart;
use crate::app::ui::theme::bold;
use crate::app::ui::viewport::{Fit, Stage, model};
use crate::app::ui::widgets::{CodeBox, Section, caption, choose, error_text, sentence};
use crate::app::workbench::comparison::{Language, Study};

const CAUSES: Section<'_> =
    Section { title: "Why they differ", formula: "Q ≈ X·P·Y", sentence: "" };
const PLAIN: Section<'_> = Section {
    title: "Plain figures",
    formula: "APE, RPE",
    sentence: "The absolute and the relative error, as evo gives them.",
};
const CODE: Section<'_> = Section {
    title: "Correction as code",
    formula: "",
    sentence: "What is done to the estimate in the picture, for your own program.",
};
const NODES: Section<'_> = Section {
    title: "Nodes, worst first",
    formula: "",
    sentence: "Each one's largest difference in the world. One with none of its own is only carried by a node above it.",
};

/// Which of the inspector's sections are open.
#[derive(Clone, Copy)]
struct Unfolded {
    causes: bool,
    plain: bool,
    code: bool,
    nodes: bool,
}

pub struct Compare {
    open: Unfolded,
    picture: BodiesPicture,
    plots: Plots,
    has_plots: bool,
    language: Language,
    code: CodeBox,
}

impl Compare {
    pub fn new() -> Self {
        Self {
            open: Unfolded { causes: true, plain: true, code: false, nodes: true },
            picture: BodiesPicture::default(),
            plots: Plots::default(),
            has_plots: true,
            language: Language::default(),
            code: CodeBox::default(),
        }
    }

    fn correction_as_code(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some(laid) = desk.comparer.laid(&desk.bench) else { return };
        let code = self.language.correction(&laid.correction);
        self.code.show(ui, "Copy", &code, |ui| {
            choose(
                ui,
                &mut self.language,
                &[(Language::Python, "SciPy"), (Language::Cpp, "Eigen")],
            );
        });
    }
}

/// The scene as it stands, while there is no comparison to draw.
fn uncompared(ui: &Ui, desk: &mut Desk, rect: Rect, title: &str, detail: &str) {
    let mut stage = Stage::open(ui, desk, rect, "viewport", Fit::Model);
    stage.title(title, detail, stage.palette.weak);
    model::scene(&mut stage, &desk.bench);
    stage.ground(desk);
    stage.compass(desk);
    stage.close(desk);
}

impl View for Compare {
    fn subject(&mut self, ui: &mut Ui, desk: &mut Desk) {
        ui.label(egui::RichText::new("Comparison").font(bold(13.0)));
        sides::swap_button(ui, &mut desk.bench);
    }

    fn inspector(&mut self, ui: &mut Ui, desk: &mut Desk) {
        sides::show(ui, &mut desk.bench);
        let mut open = self.open;
        match desk.comparer.study(&desk.bench).as_deref() {
            Some(Study::Bodies(_)) => {
                CAUSES.show(ui, &mut open.causes, |ui| self.section("causes", ui, desk));
                PLAIN.show(ui, &mut open.plain, |ui| self.section("plain-figures", ui, desk));
                CODE.show(ui, &mut open.code, |ui| self.section("correction", ui, desk));
            }
            Some(Study::Figures(_)) => {
                NODES.show(ui, &mut open.nodes, |ui| self.section("nodes", ui, desk))
            }
            Some(Study::Refused(cause)) => {
                error_text(ui, cause);
                figures::offset_field(ui, desk);
            }
            None => match desk.comparer.progress() {
                Some(done) => {
                    _ = ui.add(
                        ProgressBar::new(done).text(format!("Comparing: {:.0}%", 100.0 * done)),
                    )
                }
                None => {
                    _ = caption(ui, "File > Compare with… holds this scene against another file.")
                }
            },
        }
        self.open = open;
    }

    fn sections(&self) -> Vec<&'static str> {
        vec!["causes", "plain-figures", "correction", "nodes"]
    }

    fn section(&mut self, name: &str, ui: &mut Ui, desk: &mut Desk) {
        match (name, desk.comparer.study(&desk.bench).as_deref()) {
            ("causes", Some(Study::Bodies(bodies))) => causes::show(ui, &mut desk.comparer, bodies),
            ("plain-figures", Some(Study::Bodies(bodies))) => plain::show(ui, desk, bodies),
            ("correction", _) => self.correction_as_code(ui, desk),
            ("nodes", Some(Study::Figures(difference))) => figures::list(ui, desk, difference),
            _ => {}
        }
    }

    fn display_options(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if let Some(study) = desk.comparer.study(&desk.bench) {
            ui.checkbox(&mut self.has_plots, "plots");
            if let Some(bodies) = study.bodies() {
                self.picture.switches(ui, bodies);
            }
        }
    }

    fn viewport(&mut self, ui: &mut Ui, desk: &mut Desk, rect: Rect) {
        let (study, laid) = (desk.comparer.study(&desk.bench), desk.comparer.laid(&desk.bench));
        match (study.as_deref(), laid) {
            (Some(Study::Bodies(bodies)), Some(laid)) => {
                self.picture.draw(ui, desk, rect, bodies, &laid)
            }
            (Some(Study::Figures(difference)), _) => figures::draw(ui, desk, rect, difference),
            (Some(Study::Refused(cause)), _) => {
                uncompared(ui, desk, rect, "They cannot be compared", &sentence(cause))
            }
            _ if desk.comparer.is_working() => uncompared(
                ui,
                desk,
                rect,
                "Comparing…",
                "Each is drawn in its own world meanwhile.",
            ),
            _ => {
                uncompared(ui, desk, rect, "Nothing is compared yet", "Choose File > Compare with…")
            }
        }
        desk.output.is_working |= desk.comparer.is_working();
    }

    fn plots(&self) -> &'static [&'static str] {
        &plots::NAMES
    }

    fn charts(&mut self, ui: &Ui, desk: &mut Desk) -> Vec<&mut Chart> {
        if self.has_plots { self.plots.charts(ui, desk) } else { Vec::new() }
    }

    fn hint(&mut self) -> &'static str {
        "Drag to orbit · wheel to zoom · click a plot to go to that moment"
    }

    fn options(&mut self, options: &mut Options<'_>) {
        options.switch("causes", &mut self.open.causes);
        options.switch("plain-figures", &mut self.open.plain);
        options.switch("correction", &mut self.open.code);
        options.switch("nodes", &mut self.open.nodes);
        options.switch("error-plots", &mut self.has_plots);
        options.choice(
            &mut self.language,
            &[(Language::Python, "correction-in-python"), (Language::Cpp, "correction-in-cpp")],
        );
        self.picture.options(options);
    }
}
