//! The fast arithmetic against the reference, at the values where a remainder is about to wrap.

use super::jump::{jump, multiplier};
use super::lanes::{fill_flats, fill_outputs};
use super::pair::{Component, MOST, Pair, SCALE, U, V, flat};
use super::{reference, step};
use crate::kernel::Cpu;

/// Seeds out of range, and those from which the `k`-th draw gives a value at an end or in the middle of it.
fn edges(component: Component, k: u32) -> impl Iterator<Item = u32> {
    let (m, back) = (component.m, multiplier(component, (component.m - 1 - k).into()));
    [0, 1, m / 2, m / 2 + 1, V.m - 1, m - 1].map(|x| component.product(x, back)).into_iter().chain([m, MOST])
}

#[test]
fn every_way_to_draw_agrees_at_the_edges() {
    const COUNT: usize = 139;
    for k in 1..=72 {
        for start in edges(U, k).flat_map(|u| edges(V, k).map(move |v| [u, v])) {
            let (mut end, mut stepped): (Pair, Pair) = (start, start);
            let expected: [u32; COUNT] = std::array::from_fn(|_| reference::draw(&mut end));
            assert_eq!(expected.map(|_| step::draw(&mut stepped)), expected);
            assert_eq!([stepped, jump(start, COUNT as u128)], [end; 2]);
            for cpu in Cpu::fast() {
                let (mut pairs, mut outputs, mut flats) = ([start; 2], [0; COUNT], [0; COUNT]);
                fill_outputs(cpu, &mut pairs[0], &mut outputs);
                fill_flats(cpu, &mut pairs[1], &mut flats);
                assert_eq!(outputs, expected.map(u64::from), "{start:?} on {}", cpu.kernel());
                assert_eq!(flats, expected.map(|output| flat(output).to_bits()));
                assert_eq!(pairs, [end; 2]);
            }
        }
    }
}

#[test]
fn the_scale_is_clheps_double() {
    assert_eq!(SCALE.to_bits(), 0x3dff_ffff_f793_22d5);
}
