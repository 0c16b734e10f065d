namespace Edac.Benchmark;

/// <summary>What edac's fast run is set beside.</summary>
internal enum Rival
{
    /// <summary>A build of an earlier release.</summary>
    Release,
    Plain,
    Egret,

    /// <summary>The figures of a case's authors, from another machine.</summary>
    Published,

    /// <summary>The row that this one enlarges or adds to.</summary>
    Baseline,
}

/// <param name="Source">A day, or a file of <see cref="Format"/>.</param>
/// <param name="Targets">They name the rivals that the row is set beside.</param>
internal sealed record Row(string Name, string Source, params Target[] Targets)
{
    /// <summary>As <c>edac import</c> names it. The import is then part of the time.</summary>
    public string? Format { get; init; }

    /// <summary>
    /// Given the source and a folder, writes the day to run, and returns its path. Not part of the time.
    /// </summary>
    public Func<string, string, string>? WriteDay { get; init; }

    public IReadOnlyList<string> Flags { get; init; } = [];

    /// <summary>Those that no target of the row names.</summary>
    public IReadOnlyList<Rival> OtherRivals { get; init; } = [];

    public Row? Baseline { get; init; }

    public Measurement? Published { get; init; }

    public double EgretSolveLimitS { get; init; } = 400;

    public double? TimeLimitS { get; init; }

    /// <summary>The run of median time stands for them all.</summary>
    public int Repeats { get; init; } = 1;

    public IEnumerable<Rival> Rivals =>
        Targets.Select(target => target.Rival).OfType<Rival>().Union(OtherRivals).Order();
}
