namespace Edac.Highs;

internal sealed record LpOptions
{
    public Basis? Start { get; init; }

    /// <summary>From this many entries on, a model with a start is solved by its <see cref="WorkingSet"/>.</summary>
    public int EntriesToSift { get; init; } = 50_000;

    /// <summary>By how much the solution may cost more than the optimum.</summary>
    public double Allowance { get; init; }

    public Deadline Deadline { get; init; } = Deadline.Never;

    /// <summary>Does so many independent pieces of work, in any order.</summary>
    public Action<int, Action<int>> ForEach { get; init; } = InTurn;

    public static void InTurn(int count, Action<int> work) => Enumerable.Range(0, count).ToList().ForEach(work);
}

/// <param name="Start">A like solution, which keeps to the rows that have no slack.</param>
/// <param name="Doubt">A column that the start holds at a bound by less than this price is free to move.</param>
internal sealed record QpOptions(Basis Start, double Doubt)
{
    /// <summary>One solve will do, though what it left out may show it to be neither optimal nor feasible.</summary>
    public bool IsRough { get; init; }

    public Deadline Deadline { get; init; } = Deadline.Never;

    /// <summary>Does so many independent pieces of work, in any order.</summary>
    public Action<int, Action<int>> ForEach { get; init; } = LpOptions.InTurn;
}

/// <summary>Parts of HiGHS's search that take longer than they save on a small model, or with a good start.</summary>
[Flags]
internal enum MipSkips
{
    None = 0,

    /// <summary>The heuristics that look for a first solution.</summary>
    Preliminaries = 1,

    /// <summary>RINS and RENS.</summary>
    SubMips = 2,
    Restarts = 4,
    StrongBranching = 8,
}

internal sealed record MipOptions
{
    public double RelativeGap { get; init; }

    public double AbsoluteGap { get; init; } = 1e-6;

    /// <summary>
    /// Only solutions below this are sought. HiGHS fixes variables against it, which it does not against a gap.
    /// </summary>
    public double Cutoff { get; init; } = double.PositiveInfinity;

    /// <summary>Rows are met and binaries are whole far more exactly than usual, which is slower.</summary>
    public bool IsTight { get; init; }

    /// <summary>A value for every column. HiGHS completes it if only the integer ones are right.</summary>
    public double[]? Start { get; init; }

    /// <summary>A budget of work which, unlike one of time, ends at the same point on every run.</summary>
    public int MaxNodes { get; init; } = int.MaxValue;

    public Deadline Deadline { get; init; } = Deadline.Never;

    /// <summary>Called now and then, on the solver's thread; true stops the search.</summary>
    public Func<MipProgress, bool>? ShouldStop { get; init; }

    /// <summary>Called likewise, where the best solution has changed since the last call.</summary>
    public Action<MipSolution>? OnBetter { get; init; }

    public MipSkips Skips { get; init; }

    /// <summary>The share of the work that goes to heuristics; null leaves it to HiGHS.</summary>
    public double? HeuristicEffort { get; init; }
}

/// <param name="Objective">Infinite until there is a solution.</param>
internal readonly record struct MipProgress(double Objective, double Bound, long Nodes, long Iterations);
