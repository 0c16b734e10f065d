using Edac.Engine;

namespace Edac.Cli;

internal static class Versions
{
    public const string EdacName = "edac";

    public static string Edac { get; } = typeof(Versions).Assembly.GetName().Version!.ToString(3);

    /// <summary>Of each program that has a part in a result, by name.</summary>
    public static OrderedDictionary<string, string> All() => new()
    {
        [EdacName] = Edac,
        ["HiGHS"] = DayAheadEngine.SolverVersion,
    };

    /// <summary>Null for a version of HiGHS that has no known fault.</summary>
    public static string? SolverWarning(string version) => version == "1.14.0"
        ? "HiGHS 1.14.0 is reported to call wrong answers optimal. Set EDAC_HIGHS_LIBRARY to another version, or "
            + "unset it."
        : null;
}
