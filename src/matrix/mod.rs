//! Niederreiter's multiple-recursive matrix method: z[n + k] = Σ z[n + h]·A_h + b mod M, on row vectors.

mod definition;
mod fraction;
mod inline;
#[cfg(feature = "json")]
mod json;
mod jump;
mod lanes;
mod period;
mod reference;
mod rows;
mod source;
mod step;

use crate::generator::{Entry, Purpose};

pub(crate) const ENTRY: Entry = Entry {
    name: "matrix",
    summary: "multiple-recursive matrix method, with any modulus, order, size and offset",
    purpose: Purpose::General,
    origin: "Niederreiter, The multiple-recursive matrix method for pseudorandom number generation (1995)",
    parameters: &[
        ("file", "a JSON file of up to 8 MiB that holds modulus, matrices, and perhaps offset and start"),
        ("modulus", "M, from 2 to 2^64; this and the next three keys take the place of a file"),
        ("matrices", "A_0+A_1+…, with rows parted by / and entries by colons, as in 1:2/3:4+0:1/1:0"),
        ("offset", "the vector b, as in 5:6; by default zero"),
        ("start", "z_0/z_1/…; by default it comes from the seed"),
        ("output", "`numbers` (the default), one fraction Σ z_j·M^−j a step; or `vectors`, each z_j in turn"),
    ],
    seeds: "any 64-bit seed and stream; neither is used if the parameters give the start",
    flaws: &[
        "linear modulo M: more than k successive vectors lie on a lattice",
        "with your own parameters it is only as good as they are",
    ],
    formats: &[],
    examples: &[
        "matrix",
        "matrix:output=vectors",
        "matrix:modulus=2,matrices=0:1:0:0:0/0:0:1:0:0/0:0:0:1:0/0:0:0:0:1/1:0:1:1:1+1:0:0:0:0/0:1:0:0:0/0:0:1:0:0/0:0:0:1:0/0:0:0:0:1",
        "matrix:modulus=2,matrices=1:1/0:1+0:0/0:0+0:1/1:1,offset=1:0,output=vectors",
        "matrix:modulus=100,matrices=17:3/8:21,offset=43:1,start=27:5",
        "matrix:modulus=18446744073709551557,matrices=-1:-2/-3:-5+-7:11/-13:-17,offset=-1:2",
        "matrix:modulus=0x10000000000000000,matrices=-3+0+6364136223846793005,offset=1,output=vectors",
    ],
    build: source::build,
};
