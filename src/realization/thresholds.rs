//! The sizes and efforts by which routes are chosen. None of them changes whether an answer is yes or no.
//!
//! Fuel counts the lines of candidate vectors that a search over a finite field may visit.

/// A realization is left out of a verdict when its matrix would have more entries.
pub const LARGEST_WITNESS: u128 = 1 << 16;
/// The same when more blocks need irrational real numbers: their common field has the product of the degrees.
pub const MOST_IRRATIONAL_BLOCKS: usize = 3;
/// Matroids up to this size are worth a table of all ranks.
pub const TABULATED_SIZE: usize = 12;
/// A matroid given over an extension field is tried over the prime field too, up to this size.
pub const DESCENT_SIZE: usize = 12;

/// With more maximal minors a matroid is large: routes that avoid visiting them all come first.
pub const MANY_MINORS: u128 = 20_000;
/// The most points of a large matroid's minor of rank 3 that are tested.
pub const PLANE_POINTS: usize = 12;
/// The least rank at which a large matroid is searched for a sparse basis.
pub const SPARSE_RANK: usize = 6;
/// A basis is sparse when its fundamental graph has at most this many connected subgraphs without a leaf.
pub const SPARSE_SUBGRAPHS: usize = 4096;

/// The least number of orders of construction that are tried for a yes or no.
pub const HASTY_ORDERS: usize = 4;
/// The same for work that grows quickly with the number of parameters, so that a better order pays.
pub const THOROUGH_ORDERS: usize = 48;

/// Stands in for characteristic 0.
pub const LARGE_PRIME: u64 = 1_048_573;
/// A block with this many columns after the basis has its plan tried out before it is relied on.
pub const TRIED_COLUMNS: usize = 10;
/// The other plans that are tried if it is not easy.
pub const TRIED_PLANS: u64 = 32;
/// An easy plan meets no equation with more terms.
pub const EASY_TERMS: usize = 300;
/// Equations in three or more variables are slow to saturate when they have more terms in all.
pub const TANGLED_TERMS: usize = 40;
/// An ideal is not examined while further steps can bring this many more equations than variables.
pub const SPARE_EQUATIONS: usize = 2;
/// From this degree of a coordinate on, curves in a plane are tested by norms before any Gröbner basis.
pub const NORM_DEGREE: u32 = 3;
/// The most curves whose pairs are tested.
pub const NORM_EQUATIONS: usize = 4;
/// No further pair is tested once the gcd of the norms is this short.
pub const SHORT_NORM_BITS: u64 = 24;

/// The search for Ingleton's sets is cubic in the number of cyclic flats, and is left out beyond this many.
pub const INGLETON_FLATS: usize = 64;

/// From this many columns after the basis, a sparse configuration is searched for a point that lifts.
pub const LIFTING_COLUMNS: usize = 12;
/// The primes modulo which it is searched in characteristic 0.
pub const LIFTING_PRIMES: [u64; 5] = [19, 29, 41, 59, 83];
/// In characteristic p it is searched over the fields up to this order.
pub const LIFTING_ORDER: u64 = 128;
/// The fuel for each of those fields.
pub const LIFTING_FUEL: u64 = 300_000;

/// With at most this many surplus equations, slices of the space are solved before any search.
pub const SLICED_EQUATIONS: usize = 2;
/// The slices that are tried.
pub const SLICES: usize = 16;

/// The steps in which a branch may be outlined.
pub const OUTLINE_STEPS: usize = 200;
/// No germ is looked for on equations with more terms in all.
pub const GERM_TERMS: usize = 3000;
/// The primes modulo which a germ is looked for in characteristic 0.
pub const GERM_PRIMES: [u64; 4] = [LARGE_PRIME, 5, 7, 11];
/// In fields up to this order any element may be in its centre, and in characteristic p each of them is tried.
pub const GERM_ORDER: u64 = 32;
/// The most vectors of weights up to 1 that are tried, and again of weights up to 2.
pub const GERM_WEIGHTS: usize = 125;
/// The most centres that are tried for each.
pub const GERM_CENTRES: usize = 512;
/// The numbers of coefficients after which a germ is tested.
pub const GERM_LENGTHS: [usize; 3] = [8, 16, 28];
/// The most germs over one field that are tested.
pub const TRIED_GERMS: usize = 24;
/// One equation that has at most this degree in a variable gives its primes by resultants, and not by a germ.
pub const RESULTANT_DEGREE: u32 = 2;

/// The steps in which a further chart may be found, to look there for a point of lower degree.
pub const FURTHER_CHART_STEPS: usize = 200;

/// An integer whose prime factors may be exceptional characteristics is factored at once up to this length.
pub const EASILY_FACTORED_BITS: u64 = 100;
/// For a longer one, up to this many further plans are followed, to take gcds with their integers.
pub const FURTHER_PLANS: u64 = 2;

/// In characteristic p, the fuel for each field when a matrix must be found.
pub const MATRIX_FUEL: u64 = 20_000;
/// The same when a matrix is only a witness.
pub const WITNESS_FUEL: u64 = 100;
/// A witness is not looked for in larger extension fields.
pub const WITNESS_ORDER: u64 = 1 << 12;
/// The random points of a chart that are tried in each field of characteristic p.
pub const SAMPLES_PER_EXTENSION: usize = 30;

/// Over GF(q), the fuel of the search that comes before any algebra.
pub const FIRST_FUEL: u64 = 4000;
/// A limited search cannot pay for the hyperplanes of a uniform block with more elements.
pub const SEARCHED_UNIFORM_SIZE: usize = 16;
/// Up to this order the search is left to itself.
pub const TINY_FIELD: u64 = 5;
/// Up to this order it is faster than solving charts, once they have shown that there may be a point.
pub const SMALL_FIELD: u64 = 16;
/// The random points of a chart that are tried over GF(q) before all of them.
pub const SAMPLES_PER_CHART: usize = 200;

/// A chirotope is left out of a verdict when it would have more signs.
pub const LONGEST_CHIROTOPE: u128 = 1 << 18;
/// The same above rank 3, if there is no rational matrix at hand and the solver has to find them all.
pub const LONGEST_SOLVED_CHIROTOPE: u128 = 1 << 13;
/// Before real points are looked for, a part of a block with at most this many signs is tested for an orientation.
pub const SCREENING_SIGNS: u128 = 1500;
/// The conflicts that the solver may spend on that.
pub const SCREENING_CONFLICTS: u64 = 20_000;
/// In a census, the orientations of one matroid that are kept to be extended to its children.
pub const KEPT_ORIENTATIONS: usize = 48;
