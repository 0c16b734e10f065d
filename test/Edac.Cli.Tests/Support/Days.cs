using System.Text.Json;

namespace Edac.Cli.Tests;

/// <summary>Days for the tests of the command line, as JSON.</summary>
internal static class Days
{
    public const string Invalid = """{ "demand": [ { "average_mw": "plenty" } ] }""";

    /// <summary>Logged once Pass 1 has a schedule.</summary>
    public const string HasSchedule = "%,";

    public static string ThreeBus { get; } = Checkout.PathOf("data/three-bus/day.json");

    /// <summary>One hour, and one generator of 100 MW at $20.</summary>
    public static string Flat(double demandMw) => $$"""
        { "hours": 1, "demand": [ { "average_mw": {{demandMw}} } ], "generators": [ { "id": "G" } ],
          "offers": [ { "resource": "G", "up_to_mw": 100, "price": 20 } ] }
        """;

    /// <summary>
    /// BASE gives up to 100 MW at $10, and demand is 50 MW but in one hour of 150. That hour needs PEAK, which costs
    /// $1,000 to start, gives at least 20 MW at $50, and must run for <paramref name="minRunHours"/>.
    /// </summary>
    public static string WithPeak(string date, int? peakHour, int minRunHours = 4) => $$"""
        { "date": "{{date}}", "settings": { "gap": 0, "ramp_up_fraction": 0 },
          "demand": [ { "average_mw": 50 },
                      { "hour": {{peakHour ?? 1}}, "average_mw": {{(peakHour is null ? 50 : 150)}} } ],
          "generators": [ { "id": "BASE" },
            { "id": "PEAK", "min_loading_mw": 20, "startup_cost": 1000, "min_run_hours": {{minRunHours}} } ],
          "offers": [ { "resource": "BASE", "up_to_mw": 100, "price": 10 },
                      { "resource": "PEAK", "up_to_mw": 100, "price": 50 } ] }
        """;

    /// <summary>
    /// A schedule is found at once, but no gap of 0 is ever proven: blocks of odd sizes must add up to each hour's
    /// demand, and run times tie the hours together.
    /// </summary>
    public static string Endless()
    {
        var random = new Random(1);
        var blocks = Enumerable.Range(1, 40).Select(number => (Id: $"B{number}", Mw: 50 + (100 * random.NextDouble())))
            .ToList();
        return JsonSerializer.Serialize(new
        {
            settings = new { gap = 0 },
            demand = Enumerable.Range(1, 24).Select(hour => new { hour, average_mw = random.Next(1500, 2500) }),
            generators = blocks.Select(block => new { id = block.Id, min_loading_mw = block.Mw, min_run_hours = 3 })
                .Append<object>(new { id = "FILL" }),
            offers = blocks.Select(block => new { resource = block.Id, up_to_mw = block.Mw, price = 20 })
                .Append(new { resource = "FILL", up_to_mw = 5000.0, price = 500 }),
        });
    }
}
