//! Who can keep play among the explored vertices. Nobody else can have a proof, and this is quicker to tell.

use mpg_core::{Control, NodeIndex, Player, Stage, Stopped};

use crate::chart::Chart;

/// The players from whose `start` the opponent cannot force play to an unexplored vertex.
pub(crate) fn who_can_stay(
    chart: &Chart,
    start: NodeIndex,
    control: &Control,
) -> Result<Vec<Player>, Stopped> {
    let (sources, mut meter) = (Sources::of(chart), control.meter(Stage::Solving));
    let mut players = Vec::new();
    for player in Player::BOTH {
        // How many more of its moves must be lost before a vertex is.
        let reserve = |vertex| match chart.moves(vertex) {
            Some((owner, arrows)) if owner == player => arrows.len().max(1) as u32,
            Some(_) => 1,
            None => 0,
        };
        let mut reserves = Vec::from_iter(chart.vertices().map(reserve));
        let mut lost = Vec::from_iter(chart.unexplored());
        while let Some(vertex) = lost.pop().filter(|_| reserves[start.index()] > 0) {
            meter.tick(1)?;
            for &source in sources.to(vertex) {
                let reserve = &mut reserves[source.index()];
                lost.extend((*reserve == 1).then_some(source));
                *reserve = reserve.saturating_sub(1);
            }
        }
        players.extend((reserves[start.index()] > 0).then_some(player));
    }
    Ok(players)
}

/// The source of each arrow, grouped by its target.
struct Sources {
    starts: Vec<u32>,
    sources: Vec<NodeIndex>,
}

impl Sources {
    fn of(chart: &Chart) -> Self {
        let mut starts = vec![0; chart.vertex_count() + 1];
        chart.arrows.iter().for_each(|arrow| starts[arrow.target.index()] += 1);
        (1..starts.len()).for_each(|index| starts[index] += starts[index - 1]);
        let mut sources = vec![NodeIndex::end(); chart.arrows.len()];
        for source in chart.vertices() {
            for arrow in &chart.arrows[chart.span(source)] {
                starts[arrow.target.index()] -= 1;
                sources[starts[arrow.target.index()] as usize] = source;
            }
        }
        Self { starts, sources }
    }

    fn to(&self, target: NodeIndex) -> &[NodeIndex] {
        &self.sources
            [self.starts[target.index()] as usize..self.starts[target.index() + 1] as usize]
    }
}
