using System.Numerics;

namespace Edac.Formats.Networks.Psse;

/// <summary>Factors on a transformer's impedance, by its turns ratio or its phase shift.</summary>
internal sealed class CorrectionTables
{
    /// <summary>A table with a point outside these is one of angles, whatever the winding's control mode.</summary>
    private const double LowestRatio = 0;
    private const double HighestRatio = 2;

    private readonly Dictionary<double, SortedList<double, Complex>> _tables = [];

    /// <summary>
    /// Adds the points on a line, from a field on: each a ratio or angle, and a real or complex factor.
    /// </summary>
    /// <returns>False where a factor of 0 ends the table.</returns>
    public bool Add(double table, RawRecord line, int firstField, bool isComplex)
    {
        for (var at = firstField; at < line.Count; at += isComplex ? 3 : 2)
        {
            var factor = new Complex(line.Number(at + 1, "F", 0), isComplex ? line.Number(at + 2, "Im(F)", 0) : 0);
            if (factor == 0)
            {
                return false;
            }

            _tables.TryAdd(table, []);
            _tables[table][line.Number(at, "T", 0)] = factor;
        }

        return true;
    }

    /// <summary>
    /// Linear between points, and that of the nearest beyond them. Null where there is no such table.
    /// </summary>
    public Complex? Factor(double table, double ratioPu, double shiftDeg, bool shiftsPhase)
    {
        if (!_tables.TryGetValue(table, out var points))
        {
            return null;
        }

        var (first, last) = (points.Keys[0], points.Keys[^1]);
        var at =
            Math.Clamp(shiftsPhase || first <= LowestRatio || last > HighestRatio ? shiftDeg : ratioPu, first, last);
        var (low, high) = (points.Last(point => point.Key <= at), points.First(point => point.Key >= at));
        return low.Key == high.Key
            ? low.Value
            : low.Value + ((high.Value - low.Value) * (at - low.Key) / (high.Key - low.Key));
    }
}
