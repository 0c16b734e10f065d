namespace Edac.Formats.Networks.Psse;

/// <summary>
/// Turns DC lines with two terminals into links. Each record is a line of its own and one for each converter.
/// </summary>
internal sealed class RawDcLines(CaseData data)
{
    public const int Converters = 2;

    private const double AmpsPerKiloamp = 1000;
    private const double KwPerMw = 1000;
    private const int PowerMode = 1;
    private const int HoldsVoltage = 1;
    private const int HoldsPower = 2;

    /// <summary>The record has no rating, so the link may send anything up to its schedule.</summary>
    public void AddLineCommutated(RawRecord[] lines)
    {
        var line = lines[0];
        var mode = line.Whole(1, "MDC", 0, 2, 0);
        if (mode == 0)
        {
            return;
        }

        // The scheduled voltage is the inverter's, plus the current times RCOMP.
        var (ohms, order, kv) = (line.Amount(2, "RDC", 0), line.Number(3, "SETVL"), line.Amount(4, "VSCHD"));
        var compoundingOhms = line.Number(6, "RCOMP", 0);

        // A negative power is that at the inverter.
        var kiloamps = mode == PowerMode
            ? Current(line, Math.Abs(order), kv, (order < 0 ? 0 : ohms) - compoundingOhms)
            : Math.Abs(order) / AmpsPerKiloamp;
        var receivedMw = kiloamps * (kv - (kiloamps * compoundingOhms));
        var sentMw = receivedMw + (kiloamps * kiloamps * ohms);
        Add(line, (lines[1], "IPR"), (lines[2], "IPI"), (sentMw, receivedMw), (0, sentMw));
    }

    /// <summary>One converter holds the DC voltage, and the other the MW that it gives to its AC bus.</summary>
    public void AddVoltageSource(RawRecord[] lines)
    {
        var line = lines[0];
        var types = Array.ConvertAll(lines[1..], converter => converter.Whole(1, "TYPE", 0, 2, 0));
        if (line.Whole(1, "MDC", 0, 1, 1) == 0 || types.Contains(0))
        {
            return;
        }

        if (types[0] == types[1])
        {
            data.Source.Note("VSC DC lines whose converters have one type are left out", line.Line, IdOf(line));
            return;
        }

        var (byPower, byVoltage) =
            (lines[1 + Array.IndexOf(types, HoldsPower)], lines[1 + Array.IndexOf(types, HoldsVoltage)]);
        var (ohms, givenMw, kv) = (line.Amount(2, "RDC", 0), byPower.Number(3, "DCSET"), byVoltage.Amount(3, "DCSET"));

        // The converters' losses hardly move the current, so one correction is enough.
        var sign = givenMw < 0 ? -1 : 1;
        double CurrentWith(double lossMw) =>
            Current(line, Math.Max(0, Math.Abs(givenMw) + (sign * lossMw)), kv, -sign * ohms);
        var kiloamps = CurrentWith(LossMw(byPower, CurrentWith(0)));
        var lossMw = (kiloamps * kiloamps * ohms) + LossMw(byPower, kiloamps) + LossMw(byVoltage, kiloamps);
        var sentMw = givenMw < 0 ? -givenMw : givenMw + lossMw;
        var ratingMw = lines[1..].Select(converter => converter.Amount(8, "SMAX", 0)).Where(mva => mva > 0)
            .DefaultIfEmpty(sentMw).Min();
        var (sender, receiver) = givenMw < 0 ? (byPower, byVoltage) : (byVoltage, byPower);
        Add(line, (sender, "IBUS"), (receiver, "IBUS"), (sentMw, sentMw - lossMw), (-ratingMw, ratingMw));
    }

    /// <summary>In kA: the current at which <c>kv + ohms·I</c> carries that power.</summary>
    private static double Current(RawRecord line, double mw, double kv, double ohms) =>
        mw == 0 ? 0
        : (kv * kv) + (4 * ohms * mw) is > 0 and var square && kv > 0 ? 2 * mw / (kv + Math.Sqrt(square))
        : throw line.Error($"the DC line cannot carry {mw:0.##} MW at {kv} kV");

    private static double LossMw(RawRecord converter, double kiloamps) => Math.Max(
        converter.Number(5, "ALOSS", 0) + (converter.Number(6, "BLOSS", 0) * kiloamps * AmpsPerKiloamp),
        converter.Number(7, "MINLOSS", 0)) / KwPerMw;

    /// <summary>Early revisions number the lines, and a number alone could be a resource's id.</summary>
    private static string IdOf(RawRecord line) =>
        line.Text(0) is { } name && !line.IsNumber(0) ? name : $"DC{line.Text(0)}";

    private void Add(
        RawRecord line,
        (RawRecord Record, string Field) sender,
        (RawRecord Record, string Field) receiver,
        (double SentMw, double ReceivedMw) flow,
        (double MinMw, double MaxMw) range)
    {
        var (from, to) = (data.BusAt(sender.Record, 0, sender.Field), data.BusAt(receiver.Record, 0, receiver.Field));
        var hasShare = flow.ReceivedMw > 0 && flow.SentMw >= flow.ReceivedMw;
        data.AddLink(new(line.Line, IdOf(line), from, to, flow.SentMw, flow.ReceivedMw)
        {
            MinMw = range.MinMw,
            MaxMw = range.MaxMw,
            LossShare = hasShare ? 1 - (flow.ReceivedMw / flow.SentMw) : 0,
            FixedLossMw = hasShare ? 0 : flow.SentMw - flow.ReceivedMw,
        });
        data.Source.Note(CaseLink.NoMvarWarning, line.Line, IdOf(line));
    }
}
