namespace Edac.Highs;

internal static class Trace
{
    public static readonly bool On = Environment.GetEnvironmentVariable("EDAC_TRACE") is not null;
    private static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();

    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, string?> Knobs = new();

    public static double Knob(string name, double usual) => Knobs.GetOrAdd(name, Environment.GetEnvironmentVariable) is { } text ? double.Parse(text) : usual;

    public static void Log(string text)
    {
        if (On)
        {
            Console.Error.WriteLine($"[{Clock.Elapsed.TotalSeconds:0.00}] {text}");
        }
    }
}
