namespace Edac.Cli;

internal static class Versions
{
    public static string Edac { get; } = typeof(Versions).Assembly.GetName().Version!.ToString(3);

    /// <summary>Of each program that has a part in a result, by name.</summary>
    public static OrderedDictionary<string, string> All() => new()
    {
        ["edac"] = Edac,
    };
}
