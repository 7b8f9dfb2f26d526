//! The controls under the queues: the policy, playing, the speed and the seed.

use super::stage::button;
use crate::app::state::context::AppContext;
use crate::app::state::player::Transport;
use crate::app::widgets::named;
use crate::queues::Policy;
use crate::scene::{Action, QueueChoices};
use eframe::egui::{self, Ui};

pub fn show(ui: &mut Ui, app: &mut AppContext) {
    let before = &app.scene().queues;
    let mut choices = before.clone();

    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        for policy in Policy::ALL {
            ui.selectable_value(&mut choices.policy, policy, policy.name())
                .on_hover_text(policy.help());
        }

        ui.add_space(12.0);
        for command in [
            Transport::Rewind,
            Transport::PlayOrPause,
            Transport::StepForward,
        ] {
            button(ui, app, command);
        }

        ui.add_space(12.0);
        for speed in QueueChoices::SPEEDS {
            ui.selectable_value(&mut choices.speed, speed, format!("{speed}×"))
                .on_hover_text("How many units of simulated time pass in a second");
        }

        if !app.is_presenting {
            ui.add_space(12.0);
            ui.weak("Seed")
                .on_hover_text("The same seed gives the same run");
            named(
                ui.add(
                    egui::DragValue::new(&mut choices.seed)
                        .speed(0.1)
                        .range(0..=u32::MAX)
                        .clamp_existing_to_range(false),
                ),
                "Seed",
            );
        }
        if let Some(simulation) = app.figure_input.simulation().filter(|_| !app.is_withheld) {
            ui.add_space(12.0);
            ui.weak(format!("time {:.1}", simulation.time()));
        }
    });

    if choices != *before {
        app.act(Action::SetQueues(choices));
    }
}
