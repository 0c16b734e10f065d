using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.Json;
using Edac.Audit.Explain;
using Edac.Market;
using Edac.Report.Data;

namespace Edac.Report;

/// <summary>
/// <c>report.html</c>: one file that needs no network. It holds the day's figures as compressed JSON, and the scripts
/// in <c>Page</c> that lay them out. The same results always give the same bytes.
/// </summary>
public static class ReportPage
{
    // They share one scope, in this order.
    private static readonly string[] Scripts =
    [
        "figures.js", "dom.js", "table.js", "drawing.js", "chart.js", "matrix.js", "explain.js", "picker.js",
        "overview.js", "energy.js", "prices.js", "limits.js", "capacity.js", "money.js", "equipment.js", "layout.js",
        "map.js", "main.js",
    ];

    /// <summary>Shows the last pass that the results have.</summary>
    /// <param name="threads">Null is one for each processor.</param>
    /// <exception cref="ForeignResultsException">The results are not this day's.</exception>
    public static string Render(Day day, DayResults results, int? threads = null)
    {
        var page = new StringBuilder();
        var parts = Asset("page.html").Split("@@");
        for (var index = 0; index < parts.Length; index++)
        {
            page.Append(index % 2 == 0 ? parts[index] : parts[index] switch
            {
                "title" =>
                    WebUtility.HtmlEncode($"{results.Name ?? "Day-ahead market"} {results.Date:yyyy-MM-dd}".Trim()),
                "data" => Packed(new ClearedDay(day, results), threads),
                "scripts" => string.Concat(Scripts.Select(Asset)),
                var file => Asset(file),
            });
        }

        return page.ToString();
    }

    // Base 64 also keeps every name from the input out of the markup.
    private static string Packed(ClearedDay cleared, int? threads)
    {
        var (resources, documents, marginal) = Explanations.Of(cleared, threads);
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        using (var writer = new Utf8JsonWriter(gzip))
        {
            writer.WriteStartObject();
            OverviewData.Write(writer, cleared);
            AttentionData.Write(writer, cleared);
            EnergyData.Write(writer, cleared);
            ResourceData.Write(writer, resources, documents);
            CapacityData.Write(writer, cleared, resources);
            OutageData.Write(writer, cleared.Day);
            CostData.Write(writer, cleared, resources);
            MoneyData.Write(writer, cleared);
            PriceData.Write(writer, cleared, marginal);
            ReserveData.Write(writer, cleared);
            IntertieData.Write(writer, cleared);
            LimitData.Write(writer, cleared);
            NetworkData.Write(writer, cleared);
            EquipmentData.Write(writer, cleared);
            MapData.Write(writer, cleared);
            writer.WriteEndObject();
        }

        return Convert.ToBase64String(packed.GetBuffer(), 0, (int)packed.Length);
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
