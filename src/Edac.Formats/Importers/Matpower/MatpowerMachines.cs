using Edac.Formats.Networks;

namespace Edac.Formats.Importers;

/// <summary>A case's machines as generators, dispatchable loads and exports.</summary>
/// <param name="unlimitedMw">Stands for an infinite limit.</param>
internal sealed class MatpowerMachines(CaseData data, DayDraft day, int hours, double unlimitedMw)
{
    private const int PolynomialSteps = 10;
    private const double AssumedPrice = 20;

    /// <summary>Keeps a machine from selling to itself, in $/MWh.</summary>
    private const double LeastSpread = 1e-4;

    private readonly HashSet<int> _exportBuses = [];

    private readonly ILookup<int, CaseMachine> _generatorsAt =
        data.Machines.Where(machine => machine.InService && !IsLoad(machine)).ToLookup(machine => machine.Bus);

    /// <summary>MATPOWER states a dispatchable load as a machine whose output is negative.</summary>
    public static bool IsLoad(CaseMachine machine) => machine is { MinMw: < 0, MaxMw: <= 0 };

    /// <returns>The top of the loads' bids.</returns>
    public double Add()
    {
        var bidMw = 0.0;
        foreach (var (index, machine) in data.Machines.Index())
        {
            if (!machine.InService)
            {
                day.WarnOf("Left out machines that are out of service", $"G{index + 1}");
            }
            else if (IsLoad(machine))
            {
                bidMw += AddLoad($"L{index + 1}", machine);
            }
            else
            {
                var offer = AddGenerator($"G{index + 1}", machine);
                if (machine.MinMw < 0)
                {
                    AddExport($"X{index + 1}", machine, offer);
                }
            }
        }

        return bidMw;
    }

    private CostCurve AddGenerator(string id, CaseMachine machine)
    {
        var curve = Curve(id, machine, Math.Max(0, machine.MinMw), Bounded(id, machine.MaxMw), outputSign: 1);
        var isCommitted = curve.TopMw > 0;
        if (isCommitted && machine.Cost?.Value is { ShutdownCost: not 0 })
        {
            day.WarnOf("Left out shut-down costs", id);
        }

        // A bus's range is the sum of those that its generators give, so all give one or none does.
        var all = _generatorsAt[machine.Bus].Select(other => other.Control).ToList();
        var hasRange = all.TrueForAll(other => other.MinMvar <= other.MaxMvar);
        var hasMin = hasRange && all.TrueForAll(other => double.IsFinite(other.MinMvar));
        var hasMax = hasRange && all.TrueForAll(other => double.IsFinite(other.MaxMvar));
        double? ramp = machine.RampMwPerMin > 0 ? machine.RampMwPerMin : null;
        day.Add(
            "generators",
            ("id", id),
            ("bus", data.Buses[machine.Bus].Bus.Id),
            ("min_loading_mw", curve.MinLoadingMw),
            ("speed_no_load_cost", isCommitted ? Math.Max(0, curve.SpeedNoLoadCost) : 0),
            ("startup_cost", isCommitted ? Math.Max(0, machine.Cost?.Value.StartupCost ?? 0) : 0),
            ("ramp_up_mw_per_min", ramp),
            ("ramp_down_mw_per_min", ramp),
            ("initial_hours_on", hours),
            ("min_mvar", hasMin ? machine.Control.MinMvar : null),
            ("max_mvar", hasMax ? machine.Control.MaxMvar : null));
        day.AddEnergyOffer(id, hour: null, curve);
        if (isCommitted && (curve.SpeedNoLoadCost < 0 || machine.Cost?.Value is { StartupCost: < 0 }))
        {
            day.WarnOf("Raised a negative no-load or start-up cost to 0", id);
        }

        return curve;
    }

    /// <summary>What a machine that can also generate takes below 0 MW, at the cost that this saves.</summary>
    private void AddExport(string id, CaseMachine machine, CostCurve offer)
    {
        var bus = data.Buses[machine.Bus].Bus.Id;
        if (_exportBuses.Add(machine.Bus))
        {
            day.Add("intertie_zones", ("id", $"bus-{bus}"), ("bus", bus));
        }

        day.Add("transactions", ("id", id), ("direction", "export"), ("zone", $"bus-{bus}"));
        var highestBid = offer.Laminations is [var first, ..] ? first.Price - LeastSpread : double.PositiveInfinity;
        foreach (var step in Curve(id, machine, 0, Bounded(id, -machine.MinMw), outputSign: -1).Laminations)
        {
            day.AddOffer(id, hour: null, "energy", step.UpToMw, Math.Min(-step.Price, highestBid));
        }

        day.WarnOf("A generator cannot consume, so the range below 0 MW is an export", id);
    }

    /// <returns>The top of its bid.</returns>
    private double AddLoad(string id, CaseMachine machine)
    {
        var topMw = Bounded(id, -machine.MinMw);
        day.Add(
            "loads",
            ("id", id),
            ("bus", data.Buses[machine.Bus].Bus.Id),
            ("max_reduction_mw", machine.MaxMw < 0 ? topMw + machine.MaxMw : null));
        foreach (var step in Curve(id, machine, 0, topMw, outputSign: -1).Laminations)
        {
            day.AddOffer(id, hour: null, "energy", step.UpToMw, -step.Price);
        }

        // MATPOWER holds its power factor at that of PMIN and whichever MVAr limit is not 0.
        var mvar = machine.Control.MinMvar == 0 ? machine.Control.MaxMvar : machine.Control.MinMvar;
        if (mvar != 0 && double.IsFinite(mvar))
        {
            data.Buses[machine.Bus].LoadMvar -= mvar;
            day.WarnOf(
                "A dispatchable load's MVAr stays at that of its full consumption, however much it is served", id);
        }

        return topMw;
    }

    private double Bounded(string id, double limitMw)
    {
        if (double.IsFinite(limitMw))
        {
            return limitMw;
        }

        day.WarnOf("Took an infinite limit as twice the case's load", id);
        return unlimitedMw;
    }

    /// <summary>The cost of producing, or with a negative sign of consuming, between two amounts.</summary>
    private CostCurve Curve(string id, CaseMachine machine, double fromMw, double toMw, int outputSign)
    {
        if (fromMw > toMw)
        {
            throw data.Source.Error(machine.Line, $"PMIN, {machine.MinMw}, is above PMAX, {machine.MaxMw}");
        }

        if (machine.Cost is null && toMw > 0)
        {
            day.WarnOf($"Assumed ${AssumedPrice}/MWh where the case gives no cost", id);
        }

        var cost = machine.Cost?.Value
            ?? new MachineCost(machine.Line, IsPolynomial: true, 0, 0, [AssumedPrice, 0]);
        var isCurved =
            cost.IsPolynomial && cost.Values.SkipLast(2).Any(coefficient => coefficient != 0) && toMw > fromMw;
        if (isCurved)
        {
            day.WarnOf($"Cut a polynomial cost into {PolynomialSteps} equal steps", id);
        }

        var corners = cost.IsPolynomial
            ? Enumerable.Range(1, isCurved ? PolynomialSteps - 1 : 0)
                .Select(step => fromMw + ((toMw - fromMw) * step / PolynomialSteps))
            : cost.Values.Chunk(2).Select(point => outputSign * point[0]);
        var points = corners.Where(mw => mw > fromMw && mw < toMw && !CostCurve.IsSameMw(mw, toMw))
            .Append(fromMw).Append(toMw).Distinct().Order()
            .Select(mw => new CostPoint(mw, CostAt(cost, outputSign * mw)));
        var curve = CostCurve.From(
            [.. points], cause => new ImportException(data.Source.Error(cost.Line, $"{id}: {cause}").Message));
        if (curve.WasRepaired)
        {
            day.WarnOfRepairedCurves(id);
        }

        return curve;
    }

    /// <summary>Beyond a piecewise cost's points, its first and last slopes go on.</summary>
    private double CostAt(MachineCost cost, double mw)
    {
        if (cost.IsPolynomial)
        {
            return cost.Values.Aggregate(0.0, (sum, coefficient) => (sum * mw) + coefficient);
        }

        var points = cost.Values.Chunk(2).Select(point => new CostPoint(point[0], point[1])).Distinct().ToList();
        var segments = points.Zip(points.Skip(1)).ToList();
        if (segments.Exists(segment => segment.Second.Mw <= segment.First.Mw))
        {
            throw data.Source.Error(cost.Line, "the MW of a cost's points must rise");
        }

        if (segments.Count == 0)
        {
            return points.FirstOrDefault().Cost;
        }

        var (low, high) = segments.FirstOrDefault(segment => mw <= segment.Second.Mw, segments[^1]);
        return low.Cost + ((mw - low.Mw) * (high.Cost - low.Cost) / (high.Mw - low.Mw));
    }
}
