namespace Edac.Engine;

internal static class Knob
{
    private static readonly System.Diagnostics.Stopwatch Clock = System.Diagnostics.Stopwatch.StartNew();
    private static readonly int Level = (int)Get("XT", 0);

    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : value;

    public static (string, object)[] Tuning(string name) => [.. (Environment.GetEnvironmentVariable(name) ?? "").Split(',', StringSplitOptions.RemoveEmptyEntries).Select(x => (x.Split('=')[0], (object)x.Split('=')[1]))];

    public static void Trace(int level, string text)
    {
        if (level <= Level)
        {
            Console.Error.WriteLine($"{Clock.Elapsed.TotalSeconds,7:F2} [{System.Diagnostics.Process.GetCurrentProcess().TotalProcessorTime.TotalSeconds,7:F2}] {text}");
        }
    }
}
