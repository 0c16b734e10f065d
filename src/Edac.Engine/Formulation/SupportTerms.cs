using Edac.Engine.Security;
using Edac.Highs;

namespace Edac.Engine.Formulation;

/// <summary>Whether each bus holds its voltage in an hour, in a program that decides the commitments one by one.</summary>
/// <param name="onOf">A unit's commitment in the hour.</param>
internal sealed class SupportTerms(LinearModel program, int hour, Func<int, Term> onOf)
{
    private readonly Dictionary<int, Term> _held = [];

    /// <summary>Adds to a sum an amount for each bus that differs from how a power flow had it.</summary>
    /// <param name="amounts">By bus of <paramref name="support"/>.</param>
    public void AddSwitches(LinearSum sum, VoltageSupport support, double[] amounts, double factor = 1)
    {
        foreach (var (bus, amount) in amounts.Index().Where(bus => bus.Item != 0))
        {
            var held = _held[bus] = _held.TryGetValue(bus, out var known) ? known : AddHeld(bus, support.Units[bus]);
            sum.Add(support.IsHeld[bus] ? 1 - held : held, factor * amount);
        }
    }

    private Term AddHeld(int bus, int[] units)
    {
        Term[] on = [.. units.Select(onOf).Where(term => !term.IsZero)];
        if (on.Length <= 1 || Array.Exists(on, term => term.IsConstant))
        {
            return on is [var only] ? only : Math.Min(1, on.Length);
        }

        var label = new Label(Family.HoldsVoltage, units[0], hour, bus + 1);
        var (held, any) = (program.AddColumn(label, 0, 1), new LinearSum());
        foreach (var (unit, term) in units.Zip(units.Select(onOf)))
        {
            any.Add(term);
            program.RequireAtMost(
                label with { Family = Family.HoldsIfOn, Owner = unit }, new LinearSum().Add(term).Add(held, -1), 0);
        }

        program.RequireAtLeast(label with { Family = Family.HoldsOnlyIfOn }, any.Add(held, -1), 0);
        return held;
    }
}
