//! Buchberger's algorithm with sugar and the pair criteria of Gebauer and Möller.
//!
//! Over Z the criteria are applied to leading terms instead of monomials, which is valid in a principal
//! ideal domain, and gcd-polynomials make the basis strong: each leading term of the ideal is a multiple
//! of a single leading term of the basis.

use crate::algebra::Integer;
use crate::algebra::polynomial::{Domain, Monomial, Polynomial, Ring, Term};
use crate::error::Result;

struct Member {
    polynomial: Polynomial,
    /// The leading term, with coefficient 1 over a field.
    head: Term,
    sugar: u32,
}

enum Source {
    Generator(Polynomial),
    /// Cancel the leading terms of two members.
    Syzygy(usize, usize),
    /// Combine the leading coefficients of two members into their gcd.
    Gcd(usize, usize),
}

struct Task {
    source: Source,
    head: Term,
    sugar: u32,
}

struct Buchberger<'a> {
    ring: Ring<'a>,
    members: Vec<Member>,
    /// The members whose head is no multiple of a later one.
    active: Vec<usize>,
    /// The next task is the last.
    tasks: Vec<Task>,
}

fn divides(a: &Term, b: &Term) -> bool {
    a.monomial.divides(&b.monomial) && a.coefficient.divides(&b.coefficient)
}

fn lcm(a: &Term, b: &Term) -> Term {
    Term { monomial: a.monomial.lcm(&b.monomial), coefficient: a.coefficient.lcm(&b.coefficient) }
}

fn coprime(a: &Term, b: &Term) -> bool {
    a.monomial.gcd(&b.monomial) == Monomial::ONE && a.coefficient.gcd(&b.coefficient).is_one()
}

impl Ring<'_> {
    /// The reduced Gröbner basis, strong over Z, normalized and ascending by leading monomial.
    pub fn groebner(&self, generators: impl IntoIterator<Item = Polynomial>) -> Result<Vec<Polynomial>> {
        self.extend_basis(&[], generators)
    }

    /// [`Ring::groebner`] of a reduced basis and further generators.
    pub fn extend_basis(
        &self,
        basis: &[Polynomial],
        generators: impl IntoIterator<Item = Polynomial>,
    ) -> Result<Vec<Polynomial>> {
        let mut state =
            Buchberger { ring: *self, members: vec![], active: (0..basis.len()).collect(), tasks: vec![] };
        state.members = basis.iter().map(|f| state.member(f.clone(), 0)).collect();
        for generator in generators.into_iter().filter(|f| !f.is_zero()) {
            self.budget.check()?;
            let Member { polynomial, head, sugar } = state.member(self.normalize(generator), 0);
            state.tasks.push(Task { source: Source::Generator(polynomial), head, sugar });
        }
        state.sort_tasks();
        while let Some(task) = state.tasks.pop() {
            let sugar = task.sugar;
            let candidate = state.candidate(task);
            let remainder = self.normalize(self.reduce_scaled(candidate, state.basis())?.0);
            if remainder.is_one() {
                return Ok(vec![remainder]);
            }
            if !remainder.is_zero() {
                state.insert(state.member(remainder, sugar))?;
            }
        }
        let mut reduced =
            (0..state.active.len()).map(|at| state.tail_reduced(at)).collect::<Result<Vec<_>>>()?;
        reduced.sort_by(|f, g| self.compare(&f.lead().monomial, &g.lead().monomial));
        Ok(reduced)
    }
}

impl Buchberger<'_> {
    fn member(&self, polynomial: Polynomial, sugar: u32) -> Member {
        let mut head = polynomial.lead().clone();
        if self.ring.domain != Domain::Integers {
            head.coefficient = Integer::ONE;
        }
        Member { sugar: sugar.max(polynomial.degree()), polynomial, head }
    }

    fn basis(&self) -> impl Iterator<Item = &Polynomial> + Clone {
        self.active.iter().map(|&index| &self.members[index].polynomial)
    }

    /// Sugar serves F_p best. Over Z and Q the smallest head first keeps the coefficients far shorter.
    fn sort_tasks(&mut self) {
        let ring = self.ring;
        let sugar = |task: &Task| if let Domain::Prime(_) = ring.domain { task.sugar } else { 0 };
        self.tasks.sort_by(|a, b| {
            let by_monomial = || ring.compare(&b.head.monomial, &a.head.monomial);
            sugar(b)
                .cmp(&sugar(a))
                .then_with(by_monomial)
                .then_with(|| b.head.coefficient.cmp(&a.head.coefficient))
        });
    }

    /// The polynomial that a task asks to reduce.
    fn candidate(&mut self, task: Task) -> Polynomial {
        let (i, j) = match task.source {
            Source::Generator(generator) => return generator,
            Source::Syzygy(i, j) | Source::Gcd(i, j) => (i, j),
        };
        let (f, g) = (&self.members[i].polynomial, &self.members[j].polynomial);
        let (a, b) = (&f.lead().coefficient, &g.lead().coefficient);
        let (common, s, t) = a.extended_gcd(b);
        let combine = |s: &Integer, t: &Integer| {
            let shift = |h: &Polynomial| task.head.monomial.over(&h.lead().monomial);
            let first = self.ring.add_multiple(Polynomial::zero(), s, &shift(f), f);
            self.ring.add_multiple(first, t, &shift(g), g)
        };
        if let Source::Syzygy(..) = task.source {
            return combine(&(b / &common), &-(a / &common));
        }
        if self.active.iter().any(|&index| divides(&self.members[index].head, &task.head)) {
            return Polynomial::zero();
        }
        let candidate = combine(&s, &t);
        // Its remainder may lead with a smaller coefficient that does not divide the gcd.
        self.tasks.push(task);
        candidate
    }

    fn insert(&mut self, new: Member) -> Result<()> {
        let (index, members) = (self.members.len(), &self.members);
        self.tasks.retain(|task| match task.source {
            Source::Syzygy(i, j) if divides(&new.head, &task.head) => {
                [i, j].iter().any(|&end| lcm(&members[end].head, &new.head) == task.head)
            }
            _ => true,
        });
        let sugar = |old: &Member, head: &Term| {
            let excess = |member: &Member| member.sugar - member.head.monomial.degree();
            excess(old).max(excess(&new)) + head.monomial.degree()
        };
        let mut pairs: Vec<(usize, Term)> =
            self.active.iter().map(|&i| (i, lcm(&members[i].head, &new.head))).collect();
        let mut kept: Vec<(usize, Term)> = Vec::new();
        while let Some((i, head)) = pairs.pop() {
            self.ring.budget.check()?;
            if coprime(&members[i].head, &new.head)
                || !pairs.iter().chain(&kept).any(|other| divides(&other.1, &head))
            {
                kept.push((i, head));
            }
        }
        for (i, head) in kept.into_iter().filter(|pair| !coprime(&members[pair.0].head, &new.head)) {
            self.tasks.push(Task {
                source: Source::Syzygy(i, index),
                sugar: sugar(&members[i], &head),
                head,
            });
        }
        for &i in &self.active {
            let (a, b) = (&members[i].head.coefficient, &new.head.coefficient);
            if !a.divides(b) && !b.divides(a) {
                let head = Term {
                    monomial: members[i].head.monomial.lcm(&new.head.monomial),
                    coefficient: a.gcd(b),
                };
                self.tasks.push(Task {
                    source: Source::Gcd(i, index),
                    sugar: sugar(&members[i], &head),
                    head,
                });
            }
        }
        self.active.retain(|&i| !divides(&new.head, &members[i].head));
        self.active.push(index);
        self.members.push(new);
        self.sort_tasks();
        self.shorten_tails()
    }

    /// Reduces the tails that the newest member applies to, which keeps integer coefficients short.
    fn shorten_tails(&mut self) -> Result<()> {
        if let Domain::Prime(_) = self.ring.domain {
            return Ok(());
        }
        let newest = self.members[self.members.len() - 1].head.monomial.clone();
        for at in 0..self.active.len() {
            let index = self.active[at];
            if self.members[index].polynomial.terms()[1..].iter().any(|term| newest.divides(&term.monomial)) {
                self.members[index].polynomial = self.tail_reduced(at)?;
                self.members[index].sugar =
                    self.members[index].sugar.max(self.members[index].polynomial.degree());
            }
        }
        Ok(())
    }

    /// The active member at position `at`, with all terms but the first reduced.
    fn tail_reduced(&self, at: usize) -> Result<Polynomial> {
        let f = &self.members[self.active[at]].polynomial;
        let lead = self.ring.collect([f.lead().clone()]);
        let (tail, scale) = self.ring.reduce_scaled(self.ring.sub(f.clone(), &lead), self.basis())?;
        Ok(self.ring.normalize(self.ring.add(self.ring.scale(lead, &scale), &tail)))
    }
}
