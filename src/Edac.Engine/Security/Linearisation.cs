using Edac.Engine.Passes;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>
/// All that a pass has learnt of the network, as one value that only grows: the losses and limits linearised about an
/// anchor, which is the best schedule once there is one, and a cut from each other point that was assessed.
/// </summary>
internal sealed class Linearisation
{
    // Older ones seldom bind, and each is a dense row in every hour. Small programs can afford to keep more.
    private const int MostRelaxations = 2;
    private const int FewestSchedules = 4;
    private const int CutEntries = 60_000;

    // So many older schedules still have a cut in the few hours where they fell short, which others would repeat.
    private const int MostShortfalls = 16;

    private readonly PassDefinition _pass;
    private readonly int _wholeSchedules;
    private readonly Witness? _anchor;
    private readonly Witness[] _others;
    private readonly Lazy<HourLinearisation[]> _hours;

    /// <param name="tangents">The input's, or those that the pass before ended on.</param>
    public Linearisation(PassDefinition pass, HourLinearisation[] tangents)
        : this(pass, tangents, null, [])
    {
    }

    private Linearisation(PassDefinition pass, HourLinearisation[] tangents, Witness? anchor, Witness[] others)
    {
        (_pass, Tangents, _anchor) = (pass, tangents, anchor);
        _wholeSchedules = Math.Max(FewestSchedules, CutEntries / (pass.HourCount * 4 * (pass.Resources.Length + 1)));
        _others =
        [
            .. others.Where(witness => witness.Patterns is null).TakeLast(MostRelaxations),
            .. others.Where(witness => witness.Patterns is not null).TakeLast(_wholeSchedules + MostShortfalls),
        ];
        _hours = new(() => [.. tangents.Select(WithCuts)]);
    }

    /// <summary>The anchor's rows alone, from which a dispatch sets out.</summary>
    public HourLinearisation[] Tangents { get; }

    /// <summary>With the cuts: the relaxation of the network in which commitments are chosen and bounded.</summary>
    public HourLinearisation[] Hours => _hours.Value;

    public int LimitCount => Tangents.Sum(hour => hour.Limits.Count);

    public int Displacements => Tangents.Sum(hour => hour.Displacements);

    /// <summary>Whether a bound over <see cref="Hours"/> holds for the true network, wherever the anchor is.</summary>
    public bool IsExact => _pass.IsLinear
        || (_pass.Day.Settings.PowerFlow == PowerFlowKind.Dc
            && Array.TrueForAll(Hours, hour => hour.ExtraLosses == ExtraLosses.Anywhere));

    public bool HasLimitsBeyond(Linearisation before) => Tangents.Zip(before.Tangents)
        .Any(hour => hour.First.Limits.ExceptBy(hour.Second.Limits.Select(limit => limit.Id), limit => limit.Id).Any());

    /// <summary>
    /// Moves the anchor, and keeps the old one for its cuts. Under AC a relaxation's are dropped for a schedule, whose
    /// units hold other voltages.
    /// </summary>
    public Linearisation About(Witness anchor)
    {
        var keepsRelaxations = anchor.Patterns is null || _pass.Day.Settings.PowerFlow == PowerFlowKind.Dc;
        var others =
            _others.Append(_anchor).OfType<Witness>().Where(own => keepsRelaxations || own.Patterns is not null);
        return new(_pass, Array.ConvertAll(anchor.Hours, hour => hour.Network), anchor, [.. others]);
    }

    /// <param name="tangents">The anchor's, with the limits that the witness has found.</param>
    public Linearisation With(Witness witness, HourLinearisation[] tangents) =>
        new(_pass, tangents, _anchor, [.. _others, witness]);

    private HourLinearisation WithCuts(HourLinearisation tangents, int hour)
    {
        if (_pass.IsLinear || _anchor is null)
        {
            return tangents;
        }

        var older = _others.Where(witness => witness.Patterns is not null).SkipLast(_wholeSchedules);
        var others = _others.Except(older.Where(witness => !witness.Hours[hour].FellShort)).ToList();
        var allowed = others.Where(witness => witness.Patterns is not null).Append(_anchor)
            .Min(witness => witness.Hours[hour].Allows);
        var anchor = tangents with { ExtraLosses = allowed };
        var cuts = others
            .Where(witness => allowed != ExtraLosses.Anywhere || witness.Hours[hour].Allows == ExtraLosses.Anywhere)
            .Select(witness =>
                NetworkCut.Of(witness.Number, witness.Hours[hour], anchor, _pass.Coordinates.IslandsIn(hour)));
        return anchor with { Cuts = [.. cuts.OfType<NetworkCut>()] };
    }
}
