namespace Edac.Benchmark;

/// <summary>Ends the benchmark with a message and no stack trace.</summary>
internal sealed class BenchmarkException(string message) : Exception(message);
