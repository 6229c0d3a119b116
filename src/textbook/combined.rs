//! L'Ecuyer's combination of multiplicative congruential generators.

use std::hint::select_unpredictable;
use std::ops::RangeInclusive;

use super::lcg::LATTICE;
use super::recurrence::Congruence;
use crate::error::{Error, Result, quoted};
use crate::generator::{Convert, Degenerate, Entry, Fact, Purpose, Sizes, Source};
use crate::kernel::Cpu;
use crate::modular::{Modulus, Residues, primes};
use crate::seed::Seed;
use crate::spec::Spec;
use crate::text::checkpoint::{Reader, Writer};
use crate::text::{self, join};

const COMPONENTS: RangeInclusive<usize> = 2..=8;
/// How many values of a component are made at a time.
const STRETCH: usize = 512;

pub(crate) const ENTRY: Entry = Entry {
    name: "combined-lcg",
    summary: "the alternating sum of multiplicative congruential generators",
    purpose: Purpose::Teaching,
    origin: "L'Ecuyer, Efficient and portable combined random number generators (1988)",
    parameters: &[
        ("a", "the multipliers of 2 to 8 components, parted by colons; by default 40014:40692"),
        ("m", "their moduli, from 3 to 2^64; by default 2147483563:2147483399"),
    ],
    seeds: "one for each component, from 1 (the default) to its modulus less 1; a single seed starts them all",
    flaws: &[LATTICE, "it is close to one congruential generator whose modulus is the product of the moduli"],
    formats: &[],
    examples: &[
        "combined-lcg",
        "combined-lcg:a=157:146:142,m=32363:31727:31657",
        "combined-lcg:a=3:13891176665706064842,m=7:18446744073709551557",
        "combined-lcg:a=13891176665706064842:16807,m=18446744073709551557:2147483647",
    ],
    build,
};

fn build(spec: &Spec, cpu: Cpu) -> Result<Box<dyn Source>> {
    let refuse = |problem: String| Error::spec(format!("combined-lcg: {problem}"));
    let (multipliers, moduli) = match (spec.get("a"), spec.get("m")) {
        (None, None) => ("40014:40692", "2147483563:2147483399"),
        (Some(a), Some(m)) => (a, m),
        _ => return Err(refuse("give both a and m, as in a=157:146:142,m=32363:31727:31657".into())),
    };
    let counts = [multipliers, moduli].map(|list| list.split(':').count());
    if counts[0] != counts[1] || !COMPONENTS.contains(&counts[0]) {
        let [a, m] = counts;
        return Err(refuse(format!("a lists {a} and m lists {m}; each takes the same number, from 2 to 8")));
    }
    let number = |key: &str, word: &str, least: i128, most: i128| {
        text::integer(word.trim()).filter(|n| (least..=most).contains(n)).ok_or_else(|| {
            refuse(format!("{key} holds {}, which must be an integer from {least} to {most}", quoted(word)))
        })
    };
    let component = |(a, m)| {
        let m = number("m", m, 3, 1 << 64)?;
        let a = number("a", a, 1, m - 1)? as u64;
        let modulus = Modulus::new(m as u128);
        if !modulus.is_unit(a) {
            return Err(refuse(format!("a = {a} and m = {m} must have no common factor")));
        }
        Ok(Congruence::new(a, 0, modulus, cpu))
    };
    let components =
        multipliers.split(':').zip(moduli.split(':')).map(component).collect::<Result<Vec<_>>>()?;
    Ok(Box::new(Combined { format: Residues(components[0].m), components, cpu }))
}

#[derive(Clone)]
struct Combined {
    components: Vec<Congruence>,
    format: Residues,
    cpu: Cpu,
}

impl Combined {
    fn reference(&mut self) -> u64 {
        let most = i128::from(self.components[0].m.most());
        let mut sum = 0;
        for (component, sign) in self.components.iter_mut().zip([1, -1].into_iter().cycle()) {
            component.x = component.next();
            sum += sign * i128::from(component.x);
        }
        (if sum % most == 0 { most } else { sum.rem_euclid(most) }) as u64
    }

    /// The sums stay in 1 … M_1 − 1 throughout, which is where the first component's values lie.
    fn stretch(&mut self, sums: &mut [u64]) {
        let (first, others) = self.components.split_first_mut().expect("there are at least two");
        let most = first.m.most();
        let terms = &mut [0; STRETCH][..sums.len()];
        first.fill(sums);
        for (component, subtracts) in others.iter_mut().zip([true, false].into_iter().cycle()) {
            component.fill(terms);
            if component.m.most() > most {
                terms.iter_mut().for_each(|term| *term %= most);
            }
            let pairs = sums.iter_mut().zip(&*terms);
            self.cpu.vectorize(
                #[inline(always)]
                move || {
                    for (sum, &term) in pairs {
                        let less = if subtracts { term } else { most - term };
                        *sum =
                            sum.wrapping_sub(less).wrapping_add(select_unpredictable(*sum > less, 0, most));
                    }
                },
            );
        }
    }
}

impl Source for Combined {
    fn format(&self) -> &dyn Convert {
        &self.format
    }

    fn sizes(&self) -> Sizes {
        Sizes::ANY
    }

    fn parameters(&self) -> String {
        let all = self.components.iter();
        format!("a={},m={}", join(all.clone().map(|c| c.a), ":"), join(all.map(|c| c.m.get()), ":"))
    }

    fn facts(&self) -> Vec<Fact> {
        let orders: Vec<u128> =
            self.components.iter().map(|c| primes::order(c.a.into(), c.m.get())).collect();
        let lcm = orders.iter().try_fold(1, |lcm, &order| (lcm / primes::gcd(lcm, order)).checked_mul(order));
        let common = format!("the least common multiple of {}", join(&orders, ", "));
        let period = lcm.map_or(common.clone(), |lcm| format!("{lcm}, {common}"));
        let short = self.components.iter().zip(orders).filter(|(c, order)| *order != c.m.most().into());
        let warnings = short.map(|(c, order)| {
            let a = c.a;
            let m = c.m.get();
            Fact::new(
                "warning",
                format!("{a} is no primitive root of a prime: modulo {m} its order is {order}"),
            )
        });
        [Fact::new("period", period)].into_iter().chain(warnings).collect()
    }

    fn seed(&mut self, seed: &Seed) -> Result<Degenerate> {
        let count = self.components.len();
        let seeds = match seed.values(i128::MIN..=i128::MAX)? {
            [] => vec![1; count],
            &[one] => vec![one; count],
            each if each.len() == count => each.to_vec(),
            other => {
                let given = other.len();
                return Err(Error::seed(format!(
                    "{given} seeds were given, and this engine takes 1 or {count}"
                )));
            }
        };
        for (component, &x) in self.components.iter().zip(&seeds) {
            Seed::list([x]).one(1, 1..=component.m.most().into())?;
        }
        self.components.iter_mut().zip(seeds).for_each(|(component, x)| component.x = x as u64);
        Ok(None)
    }

    fn generate(&mut self, out: &mut [u64]) -> usize {
        if self.cpu.is_reference() {
            out.fill_with(|| self.reference());
        } else {
            out.chunks_mut(STRETCH).for_each(|sums| self.stretch(sums));
        }
        out.len()
    }

    fn skip(&mut self, n: u128) {
        self.components.iter_mut().for_each(|component| component.skip(n));
    }

    fn save(&self, fields: &mut Writer) {
        self.components
            .iter()
            .zip(1..)
            .for_each(|(component, j)| fields.number(&format!("x{j}"), component.x));
    }

    fn restore(&mut self, fields: &mut Reader) -> Result<()> {
        self.components
            .iter_mut()
            .zip(1..)
            .try_for_each(|(component, j)| component.restore(&format!("x{j}"), fields))
    }
}
