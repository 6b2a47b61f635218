//! Bounds the work of a repair. The unit is a step: one look at a vertex or an arc.

/// What the engine costs for each vertex and arc of its input, with building that input.
pub(super) const ENGINE_STEPS: usize = 4;

/// Lets the repairs of small graphs finish, where a fresh run's set-up would cost more.
const FREE_STEPS: usize = 128;

#[derive(Debug)]
pub(super) struct Budget {
    steps_left: usize,
}

/// A repair gave up, and left the tree to be overwritten.
#[derive(Debug)]
pub(super) struct OverBudget;

impl Budget {
    /// A step for each vertex and arc: enough to walk the whole graph once, which costs less than
    /// a fresh run.
    pub fn for_graph(vertex_count: usize, arc_count: usize) -> Self {
        // The cap keeps whatever a repair builds within 32-bit indexes.
        let size = vertex_count.saturating_add(arc_count).min(u32::MAX as usize / 2);
        Self::of(size + FREE_STEPS)
    }

    pub fn of(steps: usize) -> Self {
        Self { steps_left: steps }
    }

    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<(), OverBudget> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(OverBudget)?;
        Ok(())
    }

    pub fn covers(&self, steps: usize) -> bool {
        steps <= self.steps_left
    }
}
