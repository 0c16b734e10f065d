using System.Globalization;
using System.Text.Json;
using CsvHelper;

namespace Edac.Cli.Tests;

/// <summary>Reads results as a user's script would, without edac's own reader.</summary>
internal static class Files
{
    public static List<Dictionary<string, string>> Rows(string folder, string file)
    {
        using var csv = new CsvReader(new StreamReader(Path.Combine(folder, file)), CultureInfo.InvariantCulture);
        return
        [
            .. csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>()
                .Select(row => row.ToDictionary(cell => cell.Key, cell => (string)cell.Value)),
        ];
    }

    public static List<string> Column(string folder, string file, string column) =>
        Rows(folder, file).ConvertAll(row => row[column]);

    /// <summary>One column of the schedule of record for one resource, by hour.</summary>
    public static List<double> Schedule(string folder, string resource, string column) =>
    [
        .. Rows(folder, "schedules.csv").Where(row => row["resource"] == resource)
            .Select(row => double.Parse(row[column])),
    ];

    public static JsonElement Summary(string folder) =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(folder, "summary.json")));

    public static double TotalCost(string folder) => Summary(folder).GetProperty("total_cost").GetDouble();

    /// <summary>The text of each file, by its path in the folder.</summary>
    public static Dictionary<string, string> Contents(string folder, string pattern = "*") =>
        Directory.GetFiles(folder, pattern, SearchOption.AllDirectories)
            .ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText);

    public static IEnumerable<string?> Entries(string folder) =>
        Directory.GetFileSystemEntries(folder).Select(Path.GetFileName);
}
