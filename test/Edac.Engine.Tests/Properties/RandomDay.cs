using System.Text.Json.Nodes;

namespace Edac.Engine.Tests.Properties;

internal enum DaySize
{
    /// <summary>At most six unit-hours, so that every commitment can be tried.</summary>
    Tiny,
    Small,

    /// <summary>More than 24 hours.</summary>
    Long,

    /// <summary>20 to 40 units, which the commitment search has to work at.</summary>
    Large,
}

/// <summary>A valid day that mixes every kind of input. The same seed gives the same day.</summary>
internal sealed class RandomDay
{
    /// <summary>A long or large day with violations can be hard to prove, and is allowed to stop at this.</summary>
    public const double HardDayTimeLimitS = 20;

    private const double DemandPerUnitMw = 60;

    private RandomDay(int seed, DaySize size)
    {
        Dice = new Dice(seed);
        (UnitCount, HourCount) = size switch
        {
            DaySize.Tiny => Dice.Pick((1, 6), (2, 3), (2, 3), (3, 2)),
            DaySize.Small => Dice.Pick((1, 8), (1, 6), (2, 6), (2, 4), (3, 4), (4, 3), (6, 2), (5, 1)),
            DaySize.Long => (Dice.Whole(1, 2), Dice.Pick(25, 26, 28, 30, 49)),
            _ => (Dice.Whole(20, 40), Dice.Whole(3, 6)),
        };
        Buses = [.. Enumerable.Range(1, Dice.Whole(1, size == DaySize.Large ? 12 : 5)).Select(bus => $"B{bus}")];
        Trouble = Dice.Pick(0.1, 0.5, 1, 2) * (size == DaySize.Large ? 0.3 : 1);
    }

    public DaySheet Sheet { get; } = new([]);

    public Dice Dice { get; }

    public int UnitCount { get; }

    public int HourCount { get; }

    public IReadOnlyList<string> Buses { get; }

    /// <summary>Scales the chance of outages, forced hours and limits that cannot be met.</summary>
    public double Trouble { get; }

    public double DemandMw => DemandPerUnitMw * UnitCount;

    public IEnumerable<int> Hours => Enumerable.Range(1, HourCount);

    /// <summary>Most days are small; one in forty is long, and one in forty large.</summary>
    public static DaySize SizeOf(int seed) => (seed % 40) switch
    {
        7 => DaySize.Long,
        13 => DaySize.Large,
        _ => DaySize.Small,
    };

    /// <param name="isExact">DC with fixed losses and no gap, so that the optimum is one number.</param>
    /// <param name="mayGoBeyondAppendix">Two days in three then have storage, links and their like.</param>
    public static DaySheet Create(int seed, DaySize size, bool isExact, bool mayGoBeyondAppendix = true)
    {
        var day = new RandomDay(seed, size);
        day.AddSettings(size, isExact);
        day.AddDemand();
        day.AddReserveNeeds();
        RandomNetwork.Add(day);
        RandomGenerators.Add(day);
        RandomTraders.Add(day);
        if (mayGoBeyondAppendix && seed % 3 != 0)
        {
            RandomEquipment.Add(day);
            RandomContingencies.Add(day);
            RandomMarketRules.Add(day);
        }

        return day.Sheet;
    }

    /// <summary>An owner's row for one hour, which is added if there is none.</summary>
    public JsonObject HourRow(string table, string ownerColumn, string owner, int hour)
    {
        if (!Sheet.Rows(table).Exists(IsIt))
        {
            Sheet.Add(table, new Dictionary<string, object> { [ownerColumn] = owner, ["hour"] = hour });
        }

        return Sheet.Rows(table).Single(IsIt);

        bool IsIt(JsonObject row) => (string?)row[ownerColumn] == owner && (int?)row["hour"] == hour;
    }

    /// <summary>A curve of up to three steps, whose price moves by up to <paramref name="rise"/> at each.</summary>
    public void AddCurve(
        string resource, int? hour, string product, double topMw, double price, double rise, bool hasSteam = false)
    {
        var tops = Enumerable.Range(0, Dice.Whole(0, 2)).Select(_ => Dice.Amount(0.2 * topMw, 0.9 * topMw));
        foreach (var mw in tops.Append(topMw).Distinct().Order().ToList())
        {
            var steam = hasSteam ? Dice.Pick(0, 0.3, 0.35, 1) : (double?)null;
            Sheet.Add("offers", new { resource, hour, product, up_to_mw = mw, price, steam_share = steam });
            price += Math.Sign(rise) * Dice.Amount(0, Math.Abs(rise));
        }
    }

    public void AddReserveOffers(string resource, params string[] products)
    {
        foreach (var product in products.Where(_ => Dice.Chance(0.5)))
        {
            AddCurve(resource, hour: null, product, Dice.Amount(5, 50), Dice.Amount(0, 15), rise: 6);
        }
    }

    public void AddRampRanges(string resource, double topMw)
    {
        foreach (var share in Dice.Pick<double[]>([0.5, 1], [0.4, 0.7, 1]))
        {
            Sheet.Add("ramp_ranges", new
            {
                resource,
                up_to_mw = share * topMw,
                ramp_up_mw_per_min = RampRate(),
                ramp_down_mw_per_min = RampRate(),
            });
        }
    }

    public double RampRate() => Dice.Chance(0.01) ? 0 : Dice.Pick(0.1, 0.25, 0.5, 1, 2, Dice.Real(0.1, 3));

    private void AddSettings(DaySize size, bool isExact)
    {
        Sheet.Json["format"] = 1;
        Sheet.Json["hours"] = HourCount;
        Sheet.Json["settings"] = DaySheet.Cells(new
        {
            power_flow = isExact ? "dc" : Dice.Pick("ac", "dc"),
            losses = isExact ? "fixed" : Dice.Pick("computed", "computed", "fixed"),
            n_minus_1 = Dice.Chance(0.4),
            gap = size >= DaySize.Long ? Dice.Pick(0.005, 0.02) : isExact ? 0 : Dice.Pick(0, 0.001),
            time_limit_s = size >= DaySize.Long ? HardDayTimeLimitS : 600,
            price_multiplier = Dice.Maybe(0.2, Dice.Pick(1, 4)),
            ramp_up_fraction = Dice.Maybe(0.2, Dice.Pick(0, 0.5, 1)),
            reserve_10_energy_factor = Dice.Maybe(0.2, Dice.Pick(0, 0.5, 2)),
            reserve_30_energy_factor = Dice.Maybe(0.2, Dice.Pick(0, 0.5, 2)),
        });
        if (Dice.Chance(0.2))
        {
            Sheet.Json["violation_prices"] = DaySheet.Cells(new
            {
                shortage = Dice.Maybe(0.5, Dice.Amount(100, 5000)),
                surplus = Dice.Maybe(0.5, Dice.Amount(5, 5000)),
                reserve_10r = Dice.Maybe(0.5, Dice.Amount(5, 500)),
                transmission = Dice.Maybe(0.5, Dice.Amount(5, 5000)),
                contingency = Dice.Maybe(0.5, Dice.Amount(5, 5000)),
                intertie = Dice.Maybe(0.5, Dice.Amount(5, 500)),
                net_import_ramp = Dice.Maybe(0.5, Dice.Amount(5, 500)),
            });
        }
    }

    private void AddDemand()
    {
        var level = Dice.Real(0.4, 1.2);
        foreach (var hour in Hours)
        {
            level = Math.Clamp(level + Dice.Real(-0.25, 0.25), 0.25, 1.4);
            var averageMw = Dice.Amount(0.95 * level * DemandMw, 1.05 * level * DemandMw);
            Sheet.Add("demand", new
            {
                hour,
                average_mw = averageMw,
                peak_mw = Dice.Maybe(0.7, Dice.Amount(averageMw, 1.25 * averageMw)),
                dispatchable_mw = Dice.Amount(0, 0.2 * averageMw),
                loss_adjustment_mw = Dice.Maybe(0.2, Dice.Real(-4, 4)),
            });
        }
    }

    private void AddReserveNeeds()
    {
        if (Dice.Chance(0.6))
        {
            var mw = Dice.Amount(0, 0.08 * DemandMw);
            Sheet.Add("reserve_requirements", new { min_10s_mw = mw, min_10r_mw = 2 * mw, min_30r_mw = 3 * mw });
        }

        foreach (var region in Enumerable.Range(1, Dice.Pick(0, 0, 1, 2)).Select(index => $"R{index}"))
        {
            foreach (var bus in Dice.Shuffled(Buses).Take(Dice.Whole(1, Buses.Count)))
            {
                Sheet.Add("region_buses", new { region, bus });
            }

            Sheet.Add("region_requirements", new
            {
                region,
                min_10r_mw = Dice.Maybe(0.5, Dice.Amount(0, 10)),
                max_10r_mw = Dice.Maybe(0.5, Dice.Amount(10, 30)),
                min_30r_mw = Dice.Maybe(0.5, Dice.Amount(10, 20)),
                max_30r_mw = Dice.Maybe(0.5, Dice.Amount(20, 40)),
            });
        }
    }
}
