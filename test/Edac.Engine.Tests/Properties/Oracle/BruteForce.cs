using Edac.Market;

namespace Edac.Engine.Tests.Properties.Oracle;

/// <summary>The least cost of some hours.</summary>
/// <param name="IsClean">
/// Its schedule is balanced and within the ratings. Otherwise the cost is only a guide: the search may throw power
/// away for nothing, and prices an overload by the MVA.
/// </param>
internal readonly record struct Optimum(double Cost, bool IsClean)
{
    public static Optimum operator +(Optimum one, Optimum other) =>
        new(one.Cost + other.Cost, one.IsClean && other.IsClean);
}

/// <summary>Pass 1 of a <see cref="LossyDay"/> by trying every commitment, with none of the engine's code.</summary>
internal sealed class BruteForce(Day day)
{
    private const double StepMw = 1e-4;
    private const double CleanMw = 1e-3;

    private readonly Dictionary<(int Hour, string Units), Optimum> _hours = [];

    public Optimum Least() => day.Generators
        .Aggregate((IEnumerable<bool[][]>)[[]], (chosen, unit) =>
            chosen.SelectMany(_ => Patterns(unit), (others, pattern) => (bool[][])[.. others, pattern]))
        .Select(Of).MinBy(optimum => optimum.Cost);

    /// <param name="patterns">By generator and hour.</param>
    public Optimum Of(bool[][] patterns)
    {
        var total = new Optimum(day.Generators.Zip(patterns, CommitmentCost).Sum(), IsClean: true);
        for (var hour = 0; hour < day.HourCount; hour++)
        {
            var isOn = Array.ConvertAll(patterns, pattern => pattern[hour]);
            var key = (hour, string.Concat(isOn));
            total += _hours.TryGetValue(key, out var known) ? known : _hours[key] = Dispatch(hour, isOn);
        }

        return total;
    }

    /// <summary>One hour's energy cost, with <paramref name="moreMw"/> more withdrawn at a bus.</summary>
    public Optimum Dispatch(int hour, bool[] isOn, int bus = 0, double moreMw = 0)
    {
        var flow = new TextbookFlow(day, hour, isOn);
        var units = day.Generators.Where((_, unit) => isOn[unit]).ToList();
        double[] floorsMw = [.. units.Select(unit => unit.Hours[hour].MinLoadingMw)];
        try
        {
            var outputsMw = Ellipsoid.Minimise(floorsMw, [.. units.Select(unit => unit.CapMw(hour))], CostAndSlope);
            var excesses = Excesses(outputsMw);
            var surplusMw = Math.Max(0, -Excesses(floorsMw)[0]);
            return new Optimum(
                CostAndSlope(outputsMw).Value + (surplusMw * day.ViolationPrices[LimitKind.Surplus]),
                excesses[0] > -CleanMw && excesses.Max() < CleanMw);
        }
        catch (ArithmeticException)
        {
            return new Optimum(double.NegativeInfinity, IsClean: false);
        }

        double[] Excesses(double[] outputsMw)
        {
            var injectionMw = new double[day.Buses.Count];
            injectionMw[bus] -= moreMw;
            units.Zip(outputsMw).ToList().ForEach(unit => injectionMw[unit.First.Bus] += unit.Second);
            return flow.Solve(injectionMw);
        }

        (double Value, double[] Slope) CostAndSlope(double[] outputsMw)
        {
            var excesses = Excesses(outputsMw);
            double[] prices = [.. excesses.Select((mw, index) =>
                mw <= 0 ? 0 : day.ViolationPrices[index == 0 ? LimitKind.Shortage : LimitKind.Transmission])];
            var (penalty, cost, slope) = (Penalty(excesses), 0.0, new double[units.Count]);
            foreach (var (index, offer) in units.Select(unit => unit.Offers[hour].Energy).Index())
            {
                cost += offer.CostUpTo(outputsMw[index]);
                slope[index] = offer.Laminations.First(step => step.UpToMw >= outputsMw[index]).Price;
                if (penalty > 0)
                {
                    double[] moved = [.. outputsMw.Select((mw, unit) => unit == index ? mw + StepMw : mw)];
                    slope[index] += (Penalty(Excesses(moved)) - penalty) / StepMw;
                }
            }

            return (cost + penalty, slope);

            double Penalty(double[] mws) => mws.Zip(prices, (mw, price) => mw * price).Sum();
        }
    }

    private static double CommitmentCost(Generator unit, bool[] pattern) => pattern.Select((isOn, hour) => !isOn ? 0
        : unit.Hours[hour].SpeedNoLoadCost
            + ((hour == 0 ? unit.WasOn : pattern[hour - 1]) ? 0 : unit.Hours[hour].StartupCost)).Sum();

    // Every unit has been on, or off, for long enough when the day begins.
    private IEnumerable<bool[]> Patterns(Generator unit) => Enumerable.Range(0, 1 << day.HourCount)
        .Select(bits => Enumerable.Range(0, day.HourCount).Select(hour => (bits & (1 << hour)) != 0).ToArray())
        .Where(pattern => pattern.Index().All(hour =>
            hour.Item ? unit.CapMw(hour.Index) > 0 || unit.IsAlwaysCommitted : !unit.IsAlwaysCommitted))
        .Where(pattern => pattern.Index().All(hour =>
            hour.Item == (hour.Index == 0 ? unit.WasOn : pattern[hour.Index - 1])
            || pattern.Skip(hour.Index).Take(hour.Item ? unit.MinRunHours : unit.MinDownHours)
                .All(later => later == hour.Item)));
}
