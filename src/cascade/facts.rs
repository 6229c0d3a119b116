//! What follows from a choice of registers: the period, the product polynomial, and Compagner's criterion.

use std::collections::BTreeSet;
use std::f64::consts::LOG10_2;

use super::trinomial::Trinomial;
use crate::generator::Fact;
use crate::text::join;

/// The degree that a well-tempered sequence must exceed.
const MANY_DEGREES_OF_FREEDOM: u64 = 1000;

/// A set of positions whose bits always sum to zero: the exponents of a multiple of the product polynomial.
type Correlated = BTreeSet<u64>;

pub(super) fn facts(trinomials: &[Trinomial]) -> Vec<Fact> {
    let degree: u64 = trinomials.iter().map(|trinomial| trinomial.degree as u64).sum();
    let factors = join(trinomials.iter().map(|trinomial| format!("(2^{} − 1)", trinomial.degree)), "");
    let digits: f64 = trinomials
        .iter()
        .map(|t| t.degree as f64 * LOG10_2 + (1.0 - 0.5f64.powi(t.degree as i32)).log10())
        .sum();
    let terms = times([0].into(), trinomials).len();
    let most = 3usize.pow(trinomials.len() as u32);
    let fault = ill_tempered(trinomials, degree);
    let verdict = match fault {
        Some(_) => "no",
        None => "yes: n is over 1000, and the order of the production rule is over √n",
    };
    let mut facts = vec![
        Fact::new("degree", degree),
        Fact::new("period", format!("{factors}, about 10^{digits:.1}")),
        Fact::new(
            "terms",
            format!("{terms} in the product polynomial, of at most 3^{} = {most}", trinomials.len()),
        ),
        Fact::new("well-tempered", verdict),
        Fact::new("linearity", format!("linear over GF(2), with linear complexity {degree}")),
    ];
    facts.extend(
        fault.map(|fault| {
            Fact::new("warning", format!("not well-tempered by Compagner's definition: {fault}"))
        }),
    );
    facts
}

fn times(polynomial: Correlated, trinomials: &[Trinomial]) -> Correlated {
    trinomials.iter().fold(polynomial, |product, trinomial| {
        let shifted = |by: usize| product.iter().map(|exponent| exponent + by as u64).collect::<Correlated>();
        &(&product ^ &shifted(trinomial.tap)) ^ &shifted(trinomial.degree)
    })
}

/// Compagner asks for n > 1000, and that every correlated set has an order over √n or a size over n².
///
/// Nobody can search all sets. This tries the production rule, and the rules in which the shortest registers
/// give way to 1 + x^Λ, where Λ is their joint period.
fn ill_tempered(trinomials: &[Trinomial], n: u64) -> Option<String> {
    if n <= MANY_DEGREES_OF_FREEDOM {
        return Some(format!("the degree is {n}, and should be over {MANY_DEGREES_OF_FREEDOM}"));
    }
    let mut sets = vec![times([0].into(), trinomials)];
    let mut period = 1u64;
    for (i, shortest) in trinomials.iter().enumerate().take_while(|(_, t)| t.degree < 64) {
        period = period.saturating_mul((1 << shortest.degree) - 1);
        if period < n * n {
            sets.push(times([0, period].into(), &trinomials[i + 1..]));
        }
    }
    let mut shapes = sets.iter().filter_map(|set| Some((set.len() as u64, set.last()? + 1)));
    let (order, size) = shapes.find(|&(order, size)| order * order <= n && size <= n * n)?;
    let root = (n as f64).sqrt();
    Some(format!(
        "a correlated set of size {size} has order {order}, which should be over √{n} = {root:.1}; add registers"
    ))
}
