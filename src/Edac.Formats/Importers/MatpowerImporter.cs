using Edac.Formats.Networks;

namespace Edac.Formats.Importers;

/// <summary>
/// Makes a day of a MATPOWER case, which is one instant: its load in every hour, and its machines on offer.
/// </summary>
public sealed class MatpowerImporter
{
    private const int Hours = 24;
    private const int PolynomialSteps = 10;
    private const double AssumedPrice = 20;

    private readonly CaseData _data;
    private readonly DayDraft _day = new();
    private readonly OrderedDictionary<string, List<string>> _assumed = [];
    private readonly List<string> _repaired = [];
    private readonly ILookup<int, CaseMachine> _machinesAt;
    private readonly double _fixedLoadMw;

    private MatpowerImporter(CaseData data)
    {
        _data = data;
        _machinesAt =
            data.Machines.Where(machine => machine.InService && !IsLoad(machine)).ToLookup(machine => machine.Bus);
        _fixedLoadMw = data.Buses.Where(bus => bus.Kind != BusKind.Isolated).Sum(bus => bus.LoadMw);
    }

    /// <exception cref="ImportException">The file cannot be read, or holds a cost that no offer states.</exception>
    public static DayDraft Import(string path)
    {
        var log = new ProblemLog();
        try
        {
            var day = new MatpowerImporter(NetworkFile.Load(path, log)).Build(Path.GetFileNameWithoutExtension(path));
            log.Warnings.ToList().ForEach(warning => day.Warn(warning.ToString()));
            return day;
        }
        catch (UnreadableFileException error)
        {
            throw new ImportException(error.Message);
        }
    }

    /// <summary>MATPOWER states a dispatchable load as a machine whose output is negative.</summary>
    private static bool IsLoad(CaseMachine machine) => machine is { MinMw: < 0, MaxMw: <= 0 };

    private static DraftCell? ToCell(object? value) => value switch
    {
        double number => number,
        bool flag => flag,
        _ => (DraftCell?)(string?)value,
    };

    private DayDraft Build(string name)
    {
        _day.Set("name", name);
        _day.Set("description", "Imported from a MATPOWER case.");
        _day.Set("hours", Hours);
        _day.Set("base_mva", _data.BaseMva);
        _day.Set("reference_bus", CaseTables.ReferenceBus(_data));
        AddRows("buses", CaseTables.Buses(_data));
        AddRows("branches", CaseTables.Branches(_data));
        var bidMw = 0.0;
        foreach (var (index, machine) in _data.Machines.Index())
        {
            if (!machine.InService)
            {
                Assume("Left out machines that are out of service", $"G{index + 1}");
            }
            else if (IsLoad(machine))
            {
                bidMw += AddLoad($"L{index + 1}", machine);
            }
            else
            {
                AddGenerator($"G{index + 1}", machine);
            }
        }

        _day.Add("demand", ("average_mw", _fixedLoadMw + bidMw));
        _day.Warn(
            $"A case is one instant: assumed its load of {_fixedLoadMw + bidMw:0.##} MW in each of {Hours} hours");
        _day.Warn(
            "Assumed that every unit was on all the day before, with no minimum run or down time, and no reserve");
        foreach (var (cause, names) in _assumed)
        {
            _day.WarnOf(cause, names);
        }

        _day.WarnOfRepairedCurves(_repaired);
        return _day;
    }

    private void AddRows(string table, IEnumerable<(int Line, (Column Column, object? Value)[] Cells)> rows)
    {
        foreach (var (_, cells) in rows)
        {
            _day.Add(table, Array.ConvertAll(cells, cell => (cell.Column.Name, ToCell(cell.Value))));
        }
    }

    private void Assume(string cause, string id)
    {
        _assumed.TryAdd(cause, []);
        _assumed[cause].Add(id);
    }

    private void AddGenerator(string id, CaseMachine machine)
    {
        if (machine.MinMw < 0)
        {
            Assume("A generator cannot consume, so raised a negative PMIN to 0", id);
        }

        var curve = Curve(id, machine, Math.Max(0, machine.MinMw), Bounded(id, machine.MaxMw), outputSign: 1);
        var isCommitted = curve.TopMw > 0;
        if (isCommitted && machine.Cost is { ShutdownCost: not 0 })
        {
            Assume("Left out shut-down costs", id);
        }

        // A bus's range is the sum of those that its generators give, so all give one or none does.
        var all = _machinesAt[machine.Bus].Select(other => other.Control).ToList();
        var hasRange = all.TrueForAll(other => other.MinMvar <= other.MaxMvar);
        var hasMin = hasRange && all.TrueForAll(other => double.IsFinite(other.MinMvar));
        var hasMax = hasRange && all.TrueForAll(other => double.IsFinite(other.MaxMvar));
        double? ramp = machine.RampMwPerMin > 0 ? machine.RampMwPerMin : null;
        _day.Add(
            "generators",
            ("id", id),
            ("bus", _data.Buses[machine.Bus].Bus.Id),
            ("min_loading_mw", curve.MinLoadingMw),
            ("speed_no_load_cost", isCommitted ? Math.Max(0, curve.SpeedNoLoadCost) : 0),
            ("startup_cost", isCommitted ? Math.Max(0, machine.Cost?.StartupCost ?? 0) : 0),
            ("ramp_up_mw_per_min", ramp),
            ("ramp_down_mw_per_min", ramp),
            ("initial_hours_on", Hours),
            ("min_mvar", hasMin ? machine.Control.MinMvar : null),
            ("max_mvar", hasMax ? machine.Control.MaxMvar : null));
        _day.AddEnergyOffer(id, hour: null, curve);
        if (isCommitted && (curve.SpeedNoLoadCost < 0 || machine.Cost is { StartupCost: < 0 }))
        {
            Assume("Raised a negative no-load or start-up cost to 0", id);
        }
    }

    /// <returns>The top of its bid.</returns>
    private double AddLoad(string id, CaseMachine machine)
    {
        var topMw = Bounded(id, -machine.MinMw);
        _day.Add(
            "loads",
            ("id", id),
            ("bus", _data.Buses[machine.Bus].Bus.Id),
            ("max_reduction_mw", machine.MaxMw < 0 ? topMw + machine.MaxMw : null));
        foreach (var step in Curve(id, machine, 0, topMw, outputSign: -1).Laminations)
        {
            _day.AddOffer(id, hour: null, "energy", step.UpToMw, -step.Price);
        }

        return topMw;
    }

    private double Bounded(string id, double limitMw)
    {
        if (double.IsFinite(limitMw))
        {
            return limitMw;
        }

        Assume("Took an infinite limit as twice the case's load", id);
        return 2 * Math.Abs(_fixedLoadMw);
    }

    /// <summary>The cost of producing, or with a negative sign of consuming, between two amounts.</summary>
    private CostCurve Curve(string id, CaseMachine machine, double fromMw, double toMw, int outputSign)
    {
        if (fromMw > toMw)
        {
            throw _data.Source.Error(machine.Line, $"PMIN, {machine.MinMw}, is above PMAX, {machine.MaxMw}");
        }

        if (machine.Cost is null && toMw > 0)
        {
            Assume($"Assumed ${AssumedPrice}/MWh where the case gives no cost", id);
        }

        var cost = machine.Cost ?? new MachineCost(machine.Line, IsPolynomial: true, 0, 0, [AssumedPrice, 0]);
        var isCurved =
            cost.IsPolynomial && cost.Values.SkipLast(2).Any(coefficient => coefficient != 0) && toMw > fromMw;
        if (isCurved)
        {
            Assume($"Cut a polynomial cost into {PolynomialSteps} equal steps", id);
        }

        var corners = cost.IsPolynomial
            ? Enumerable.Range(1, isCurved ? PolynomialSteps - 1 : 0)
                .Select(step => fromMw + ((toMw - fromMw) * step / PolynomialSteps))
            : cost.Values.Chunk(2).Select(point => outputSign * point[0]);
        var points = corners.Where(mw => mw > fromMw && mw < toMw && !CostCurve.IsSameMw(mw, toMw))
            .Append(fromMw).Append(toMw).Distinct().Order()
            .Select(mw => new CostPoint(mw, CostAt(cost, outputSign * mw)));
        var curve = CostCurve.From(
            [.. points], cause => new ImportException(_data.Source.Error(cost.Line, $"{id}: {cause}").Message));
        if (curve.WasRepaired)
        {
            _repaired.Add(id);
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
            throw _data.Source.Error(cost.Line, "the MW of a cost's points must rise");
        }

        if (segments.Count == 0)
        {
            return points.FirstOrDefault().Cost;
        }

        var (low, high) = segments.FirstOrDefault(segment => mw <= segment.Second.Mw, segments[^1]);
        return low.Cost + ((mw - low.Mw) * (high.Cost - low.Cost) / (high.Mw - low.Mw));
    }
}
