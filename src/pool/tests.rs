//! States that no source leads to in any reasonable time.

use super::draw::{MAX_REJECTIONS, STUCK};
use super::{Ledger, Number, Uniform, Wide};
use crate::Pool;
use crate::source::Seeded;

#[test]
fn a_batch_is_stuck_at_the_128th_rejection_of_either_kind() {
    let word_is_rejected = Uniform { z: 1 << 78, m: (1 << 78) + 1 };
    let cut_is_rejected = Uniform { z: (u64::MAX / 3).into(), m: 1 << 78 };
    for uniform in [word_is_rejected, cut_is_rejected] {
        for (earlier, expected) in [(MAX_REJECTIONS - 2, Ok(())), (MAX_REJECTIONS - 1, Err(STUCK))]
        {
            let state = &mut Pool::hashed("", 0).unwrap().state;
            state.uniform = uniform;
            state.note_rejections(3, earlier);
            let source = &mut Seeded::new(&[0; 32], 0);
            assert_eq!(state.draw_batch(source, &mut [3], &mut Uniform::default()), expected);
        }
    }
}

#[test]
fn an_account_may_be_off_by_a_millionth() {
    let is_balanced = |deposited_bits, discarded_bits, loss| {
        let state = &mut Pool::hashed("", 0).unwrap().state;
        state.ledger = Ledger { rejections: 0, loss, deposited_bits, discarded_bits };
        state.is_balanced()
    };
    assert!(is_balanced(0.0, 5e-7, 0.0) && !is_balanced(0.0, 2e-6, 0.0));
    assert!(is_balanced(8000.0, 8000.004, 0.0) && !is_balanced(8000.0, 8000.01, 0.0));
    assert!(!is_balanced(0.0, 0.0, 1.0));
}

#[test]
fn both_widths_agree_on_a_number() {
    let wide = Wide::of(5);
    assert_eq!((5_u128.bit_len(), Number::bit_len(wide), wide.low_word()), (3, 3, 5));
}
