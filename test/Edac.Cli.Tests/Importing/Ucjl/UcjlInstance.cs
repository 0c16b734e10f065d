using System.IO.Compression;
using System.Text.Json;

namespace Edac.Cli.Tests;

/// <summary>A benchmark day of UnitCommitment.jl, read with none of the importer's code.</summary>
internal sealed class UcjlInstance
{
    public const double OverflowPenalty = 5000;

    public UcjlInstance(string gzipPath)
    {
        using var file = new GZipStream(File.OpenRead(gzipPath), CompressionMode.Decompress);
        using var document = JsonDocument.Parse(file);
        var root = document.RootElement;
        Hours = root.GetProperty("Parameters").GetProperty("Time (h)").GetInt32();
        SheddingPenalty = root.GetProperty("Parameters").GetProperty("Power balance penalty ($/MW)").GetDouble();
        ReserveMw = Series(root.GetProperty("Reserves").GetProperty("Spinning (MW)"));
        var (buses, lines) = (Places("Buses"), Places("Transmission lines"));
        var loads = All("Buses", bus => Series(bus.Value.GetProperty("Load (MW)")));
        LoadMw = [.. Enumerable.Range(0, Hours).Select(hour => Array.ConvertAll(loads, load => load[hour]))];
        Units = All("Generators", unit => new UcjlUnit(unit.Name, At(buses, unit, "Bus"), unit.Value));
        Lines = All("Transmission lines", line => new Line(
            At(buses, line, "Source bus"),
            At(buses, line, "Target bus"),
            line.Value.GetProperty("Susceptance (S)").GetDouble(),
            Limit(line, "Normal flow limit (MW)"),
            Limit(line, "Emergency flow limit (MW)")));
        LostLines = All("Contingencies", lost => lines[lost.Value.GetProperty("Affected lines")[0].GetString()!]);

        T[] All<T>(string key, Func<JsonProperty, T> read) => [.. root.GetProperty(key).EnumerateObject().Select(read)];

        Dictionary<string, int> Places(string key) =>
            All(key, item => item.Name).Index().ToDictionary(item => item.Item, item => item.Index);
    }

    public int Hours { get; }

    public double SheddingPenalty { get; }

    public double[] ReserveMw { get; }

    /// <summary>By hour and bus.</summary>
    public double[][] LoadMw { get; }

    public UcjlUnit[] Units { get; }

    public Line[] Lines { get; }

    /// <summary>By contingency.</summary>
    public int[] LostLines { get; }

    public int BusCount => LoadMw[0].Length;

    private static int At(Dictionary<string, int> buses, JsonProperty item, string key) =>
        buses[item.Value.GetProperty(key).GetString()!];

    private static double Limit(JsonProperty line, string key) =>
        line.Value.TryGetProperty(key, out var mw) ? mw.GetDouble() : double.PositiveInfinity;

    private double[] Series(JsonElement value) => value.ValueKind == JsonValueKind.Array
        ? [.. value.EnumerateArray().Select(item => item.GetDouble())]
        : [.. Enumerable.Repeat(value.GetDouble(), Hours)];

    internal sealed record Line(int From, int To, double Susceptance, double NormalMw, double EmergencyMw);
}
