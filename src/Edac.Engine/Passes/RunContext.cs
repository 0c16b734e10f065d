using Edac.Engine.Commitment;
using Edac.Engine.Security;

namespace Edac.Engine.Passes;

/// <summary>What the passes of one run share.</summary>
/// <param name="Security">Null on a day with no branches.</param>
internal sealed record RunContext(
    RunOptions Options,
    Workers Workers,
    SecurityAssessor? Security,
    NetworkSteps Steps,
    Dispatcher Dispatcher,
    TimeBudget Budget,
    StepClock Clock);
