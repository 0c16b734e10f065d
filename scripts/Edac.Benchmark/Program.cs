namespace Edac.Benchmark;

internal static class Program
{
    private static int Main(string[] arguments) => new BenchmarkCommand().Parse(arguments).Invoke();
}
