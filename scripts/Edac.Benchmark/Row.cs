namespace Edac.Benchmark;

/// <summary>What edac's fast run is set beside.</summary>
internal enum Rival
{
    None,
    Egret,
    Plain,

    /// <summary>The Ontario day at its own size, where the row is that day at ten times.</summary>
    OwnSize,
}

/// <param name="Source">A day, or for <see cref="Rival.Egret"/> a pglib-uc case.</param>
internal sealed record Row(string Name, string Source, Rival Rival, Target Target)
{
    public double EgretSolveLimitS { get; init; } = 400;

    public double? TimeLimitS { get; init; }

    /// <summary>The run of median time stands for them all.</summary>
    public int Repeats { get; init; } = 1;
}

/// <param name="IsMet">Given the results of the rows that share the target.</param>
internal sealed record Target(string Wording, Func<IReadOnlyList<RowResult>, bool> IsMet)
{
    public static Target Each(string wording, Func<RowResult, bool> isMet) =>
        new(wording, results => results.All(result => !result.Fast.WasStopped && isMet(result)));
}
