using Edac.Engine.Passes;
using Edac.Engine.Security;
using Edac.Highs;
using Edac.Highs.Quadratic;

namespace Edac.Engine.Formulation;

/// <summary>
/// One hour's point (<see cref="Coordinates"/>) as a constant plus terms, with its links and phase shifters.
/// </summary>
internal sealed class HourPoint
{
    // Only enough to choose, among equally cheap angles, the nearest to the branch's own.
    private const double CostPerDegree = 1e-5;

    private readonly Coordinates _coordinates;
    private readonly double[] _constant;
    private readonly List<(int Coordinate, Term Term)> _terms = [];

    public HourPoint(ModelParts parts, int hour)
    {
        var (pass, day) = (parts.Pass, parts.Pass.Day);
        (_coordinates, _constant) = (pass.Coordinates, new double[pass.Coordinates.Count]);
        pass.FixedInjectionMw[hour].CopyTo(_constant, 0);
        foreach (var (resource, use, mw) in parts.Contributions[hour])
        {
            if (use < Use.Reserve10S)
            {
                Inject(resource, pass.BusOf(resource, use), mw);
            }
        }

        for (var unit = 0; unit < pass.UnitCount && _coordinates.LostByContingency.Count > 0; unit++)
        {
            var steamMw = pass.RampUpSteamMw(unit, hour);
            AddLost(unit, pass.BusOf(unit, Use.Energy), pass.RampUpMw[unit][hour] - steamMw);
            AddLost(unit, pass.BusOf(unit, Use.SteamEnergy), steamMw);
        }

        Links = [.. day.Links.Select((_, link) => LinkRules.Add(parts, link, hour))];
        foreach (var (index, link) in day.Links.Index())
        {
            var (owner, (forward, backward)) = (_coordinates.FirstLink + index, Links[index]);
            Inject(owner, link.FromBus, -1 * forward);
            Inject(owner, link.ToBus, (1 - link.LossShare) * forward);
            Inject(owner, link.ToBus, -1 * backward);
            Inject(owner, link.FromBus, (1 - link.LossShare) * backward);
        }

        Array.ForEach(_coordinates.Shifters, branch => AddShift(parts, branch, hour));
    }

    public LinkTerms[] Links { get; }

    /// <param name="factors">By coordinate.</param>
    public LinearSum Weighted(double[] factors)
    {
        var sum = new LinearSum().Add(Vectors.Dot(factors, _constant));
        foreach (var (coordinate, term) in _terms)
        {
            sum.Add(term, factors[coordinate]);
        }

        return sum;
    }

    public double[] ValueIn(double[] columnValues)
    {
        var point = _constant.ToArray();
        foreach (var (coordinate, term) in _terms)
        {
            point[coordinate] += term.ValueIn(columnValues);
        }

        return point;
    }

    /// <summary>The cost of a step away from a point.</summary>
    public CurvedCost Curved(ICurvature curvature, double[] centre) =>
        new(curvature, [.. _constant.Zip(centre, (own, there) => own - there)], _terms);

    private void AddShift(ModelParts parts, int index, int hour)
    {
        var (branch, at) = (parts.Pass.Day.Hours[hour].Network.Branches[index], _coordinates.OfShifter(index));
        if (branch is not { MinShiftDeg: { } minDeg, MaxShiftDeg: { } maxDeg, InService: true })
        {
            Add(at, branch.ShiftDeg);
            return;
        }

        var (ownDeg, label) = (Math.Clamp(branch.ShiftDeg, minDeg, maxDeg), new Label(Family.Shift, index, hour));
        Add(at, ownDeg);
        Add(at, parts.Program.AddColumn(label, 0, maxDeg - ownDeg, CostPerDegree));
        Add(at, -1 * parts.Program.AddColumn(label with { Index = 1 }, 0, ownDeg - minDeg, CostPerDegree));
    }

    private void Inject(int owner, int bus, Term mw)
    {
        Add(bus, mw);
        AddLost(owner, bus, mw);
    }

    private void AddLost(int owner, int bus, Term mw)
    {
        if (_coordinates.OfLost(owner, bus) is { } lost)
        {
            Add(lost, mw);
        }
    }

    private void Add(int coordinate, Term term)
    {
        _constant[coordinate] += term.Constant;
        if (!term.IsConstant)
        {
            _terms.Add((coordinate, term with { Constant = 0 }));
        }
    }
}
