using Edac.Engine.Formulation;
using Edac.Engine.Passes;
using Edac.Grid;
using Edac.Market;

namespace Edac.Engine.Security;

/// <summary>The security assessment function (4.4.2, 4.4.3) for one hour, through all its rounds and passes.</summary>
internal sealed class HourSecurity
{
    // An hour on the edge of collapse can solve and fail by turns, each time moving the schedule back.
    private const int MostFallbacks = 3;

    // An MVAr limit that comes and goes moves a rating back and forth, so in the end limits may only tighten.
    private const int RoundsOfLoosening = 10;

    private readonly Day _day;
    private readonly int _hour;
    private readonly FlowMethod _method;
    private readonly LossFactors _factors;
    private readonly OverloadTriage _triage;
    private FlowState? _state;
    private int _fallbacks;
    private int _rounds;

    public HourSecurity(Day day, int hour, HourGrid grid)
    {
        (_day, _hour, Grid) = (day, hour, grid);
        _method = day.Settings.PowerFlow == PowerFlowKind.Ac ? FlowMethod.Ac
            : day.Settings.Losses == LossMode.Computed ? FlowMethod.DcWithLosses
            : FlowMethod.DcLossless;
        _factors = new LossFactors(HourLinearisation.Initial(day.Hours[hour]).MarginalLoss);
        _triage = new OverloadTriage(isExact: _method == FlowMethod.DcLossless);
    }

    public HourGrid Grid { get; }

    public bool LossFactorsAreFrozen => _factors.AreFrozen;

    /// <summary>Holds the loss factors while commitments are chosen, which begins the count of rounds anew.</summary>
    public void Freeze()
    {
        Thaw();
        _factors.Freeze();
    }

    /// <summary>For a new pass or new commitments, whose flows may be unlike the last.</summary>
    public void Thaw()
    {
        _factors.Thaw();
        _triage.BeginPass();
        (_fallbacks, _rounds) = (0, 0);
    }

    /// <param name="used">The linearisation that the schedule was found with.</param>
    /// <param name="limits">What the schedule made of its limits, in their order.</param>
    public HourAssessment Assess(
        PassDefinition pass,
        Outcome outcome,
        HourLinearisation used,
        IEnumerable<LimitOutcome> limits)
    {
        var injectionMw = outcome.Schedule.InjectionMw[_hour];
        var state = SolveFlow(pass, outcome.Schedule);
        CheckedRow[] rows = [.. limits.Select(limit => new CheckedRow(
            limit.Limit.Flow!, Grid.Read(state, limit.Limit.Flow!.Key), limit.ViolationMw, limit.ShadowPrice))];
        var overloads = Grid.Screen(state, new ScreenOptions(OverloadTriage.MostContingenciesPerLimit)).Overloads;
        var (added, displaced, unreported) = _triage.Sort(overloads, rows);
        var mayLoosen = _rounds++ < RoundsOfLoosening;
        var settled = used with { Limits = [.. rows.Select(row => Relinearise(row, injectionMw, mayLoosen))] };
        var (mismatchMw, factorsMoved) = (0.0, false);
        if (_day.Settings.Losses == LossMode.Computed)
        {
            mismatchMw = state.MismatchMw - outcome.ShortageMw[_hour] + outcome.SurplusMw[_hour];
            factorsMoved = _factors.MoveToward(state.MarginalLoss);
            var adjustmentMw = -Vectors.Dot(_factors.Values, injectionMw) - state.LossesMw;
            settled = settled with { MarginalLoss = _factors.Values, LossAdjustmentMw = adjustmentMw };
        }

        return new HourAssessment
        {
            State = state,
            Settled = settled,
            NewOverloads = added,
            Displaced = displaced,
            Unreported = unreported,
            MismatchMw = Math.Abs(mismatchMw) < Math.Max(0.5, 1e-4 * pass.DemandMw[_hour]) ? 0 : mismatchMw,
            IsAtRest = !factorsMoved && displaced.Count == 0 && !(mayLoosen && Array.Exists(rows, BindsTooTightly)),
        };
    }

    /// <summary>4.4.3.3: the flow as it is now, plus the shift factors times the change in injections.</summary>
    public FlowLimit Linearise(FlowReading reading, double[] injectionMw)
    {
        var (sense, shiftFactors) = (OverloadTriage.SenseOf(reading), Grid.ShiftFactors(reading.Key));
        var offsetMw = reading.Mw - Vectors.Dot(shiftFactors, injectionMw);
        return new FlowLimit(reading.Key, sense, shiftFactors, offsetMw, OverloadTriage.LimitMw(reading, sense));
    }

    private FlowState SolveFlow(PassDefinition pass, Schedule schedule)
    {
        var point = OperatingPoints.Build(
            _day, _hour, pass.DemandMw[_hour], schedule.InjectionMw[_hour], unit => schedule.IsOn(unit, _hour));
        var state = Grid.Solve(point, _fallbacks < MostFallbacks ? _method : FlowMethod.DcWithLosses, _state);
        _fallbacks += _state?.Method == FlowMethod.Ac && state.Method != FlowMethod.Ac ? 1 : 0;
        return _state = state;
    }

    private FlowLimit Relinearise(CheckedRow row, double[] injectionMw, bool mayLoosen)
    {
        var old = row.Limit;
        if (_method == FlowMethod.DcLossless)
        {
            return old;
        }

        var fresh = old with
        {
            OffsetMw = row.Reading.Mw - Vectors.Dot(old.ShiftFactors, injectionMw),
            LimitMw = OverloadTriage.LimitMw(row.Reading, old.Sense),
        };
        var loosenedMw =
            (fresh.LimitMw - fresh.OffsetMw - (old.LimitMw - old.OffsetMw)) * (old.Sense == LimitSense.Max ? 1 : -1);
        return mayLoosen || loosenedMw <= 0 || row.ViolationMw > 0 ? fresh : old;
    }

    private bool BindsTooTightly(CheckedRow row) =>
        row.ShadowPrice > 0 && row.ExcessMw < row.ViolationMw - _triage.ToleranceMw(row.Limit.LimitMw);
}
