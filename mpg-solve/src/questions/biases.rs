//! Biases: a potential under which each owner's best edge within a value is tight, in the weights' unit.

use mpg_core::{Biases, Control, Game, Int, Rational, Stopped, Values};

use super::values::values_and_potentials;
use crate::engines::fixed_point::fixed_point;
use crate::engines::potential::afford_digits;
use crate::graph::{Arena, Excess, Level, NOWHERE, Vertex};
use crate::machine::{GRAIN, threads};
use crate::run::Run;

/// The [`values`](crate::values()), and a bias for each vertex whose value is finite. Within each value,
/// the least is zero.
///
/// Costs little more than the values: nothing where one potential has proved them for both players, one
/// Dijkstra pass where only one has a choice, and otherwise rounds like those of
/// [`credits`](crate::credits()).
///
/// ```
/// use mpg_core::{Game, Player};
///
/// // (a) --1--> (b)
/// //  ^----4-----+
/// let mut game = Game::builder();
/// let (a, b) = (game.vertex(Player::Eve), game.vertex(Player::Eve));
/// game.edge(a, b, 1);
/// game.edge(b, a, 4);
///
/// let biases = mpg_solve::biases(&game.build()?)?;
/// assert_eq!(biases.values().value(a).to_string(), "5/2");
/// assert_eq!([a, b].map(|v| biases.bias(v).unwrap().to_string()), ["0", "3/2"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn biases(game: &Game) -> Result<Biases, Stopped> {
    biases_with(game, &Control::default())
}

/// [`biases`] under run control.
pub fn biases_with(game: &Game, control: &Control) -> Result<Biases, Stopped> {
    threads::run(control, game.edge_count(), || {
        let (values, potentials) = values_and_potentials(game, &[], Run::new(control))?;
        let longest = potentials.iter().flatten().map(Int::bits).max().unwrap_or(0);
        let bits = longest.max(game.denominator().bits());
        afford_digits("the list of biases", game.vertex_count(), bits, control)?;
        let excess = |level| Level::of(level, game).excess();
        let excesses = values.distinct().iter().map(|value| value.finite().map(excess)).collect();
        let classes = Classes { game, values: &values, excesses };
        let biases = classes.biases(&classes.tight_potential(&potentials, control)?);
        Ok(Biases::new(values.with_reduced_potentials(game, potentials), biases))
    })
}

/// The vertices of a game, by value.
struct Classes<'a> {
    game: &'a Game,
    values: &'a Values,
    /// By rank, for the finite values.
    excesses: Vec<Option<Excess>>,
}

impl Classes<'_> {
    fn rank(&self, vertex: Vertex) -> usize {
        self.values.rank(vertex.into())
    }

    /// The least and the greatest `number` in each class.
    fn ranges(&self, number: impl Fn(usize) -> Int) -> Vec<[Int; 2]> {
        let mut ranges = vec![None::<[Int; 2]>; self.excesses.len()];
        for vertex in 0..self.game.vertex_count() {
            let number = number(vertex);
            match &mut ranges[self.rank(vertex as Vertex)] {
                Some([low, _]) if number < *low => *low = number,
                Some([_, high]) if number > *high => *high = number,
                Some(_) => {}
                none => *none = Some([number.clone(), number]),
            }
        }
        ranges.into_iter().map(Option::unwrap_or_default).collect()
    }

    fn tight_potential(
        &self,
        both: &[Vec<Int>; 2],
        control: &Control,
    ) -> Result<Vec<Int>, Stopped> {
        let [eve, adam] = both;
        let gaps = self.ranges(|vertex| &eve[vertex] - &adam[vertex]);
        // Where the two potentials are the same but for a constant, they are tight already.
        let is_open = |&vertex: &Vertex| {
            let rank = self.rank(vertex);
            self.excesses[rank].is_some() && gaps[rank][0] != gaps[rank][1]
        };
        let members: Vec<Vertex> = (0..eve.len() as Vertex).filter(is_open).collect();
        let mut potential = eve.clone();
        if members.is_empty() {
            return Ok(potential);
        }
        let arena = self.within_values(&members);
        let rank = |vertex: Vertex| self.rank(members[vertex as usize]);
        let excess = |v| self.excesses[rank(v)].as_ref().expect("the members have finite values");
        let bounds = [
            arena.by_vertex(|v| &eve[members[v as usize] as usize] - &gaps[rank(v)][0]),
            arena.by_vertex(|v| adam[members[v as usize] as usize].clone()),
        ];
        for (&member, height) in
            members.iter().zip(fixed_point(arena, excess, bounds, Run::new(control))?)
        {
            potential[member as usize] = height;
        }
        Ok(potential)
    }

    /// The arena of `members`, which are whole classes, with the edges that keep the value.
    fn within_values(&self, members: &[Vertex]) -> Arena<'_> {
        let whole = Arena::new(self.game);
        if self.excesses.len() == 1 {
            return whole;
        }
        let mut positions = vec![NOWHERE; whole.vertex_count()];
        (0..).zip(members).for_each(|(position, &member)| positions[member as usize] = position);
        let position =
            |from, to: Vertex| (self.rank(from) == self.rank(to)).then(|| positions[to as usize]);
        whole.part_by_edge(members, position)
    }

    /// The biases that a tight `potential` stands for.
    fn biases(&self, potential: &[Int]) -> Vec<Option<Rational>> {
        let ranges = self.ranges(|vertex| potential[vertex].clone());
        let unit = |excess: &Excess| &excess.per_weight * self.game.denominator();
        let units: Vec<_> = self.excesses.iter().map(|excess| excess.as_ref().map(unit)).collect();
        threads::tabulate(potential.len(), GRAIN, |vertex| {
            let rank = self.rank(vertex as Vertex);
            units[rank]
                .as_ref()
                .map(|unit| Rational::new(&ranges[rank][1] - &potential[vertex], unit))
        })
    }
}
