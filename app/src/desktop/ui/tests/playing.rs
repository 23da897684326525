//! Run-ahead and controls.

use super::at_the_prompt;
use crate::testing::in_empty_home;

#[test]
fn run_ahead_is_chosen_in_the_menu_and_kept() {
    in_empty_home(|firmware| {
        let mut user = at_the_prompt(firmware, &[]);
        user.chooses(&["Input", "Run-ahead", "Answer 2 frames sooner"]);
        assert_eq!(user.asks_worker(|worker| worker.run_ahead), 2);
        assert!(user.quits().contains("run-ahead = 2"));
    });
}
