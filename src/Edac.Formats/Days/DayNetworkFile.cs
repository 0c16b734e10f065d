using Edac.Formats.Networks;

namespace Edac.Formats;

/// <summary>
/// The <c>network</c> key: a file that stands for <c>buses</c> and <c>branches</c>, and may add links.
/// </summary>
internal static class DayNetworkFile
{
    public static bool Replaces(TableSpec spec) =>
        ReferenceEquals(spec, BusTable.Spec) || ReferenceEquals(spec, BranchTable.Spec);

    public static void Bind(DayTables input, DayFiles files)
    {
        var origin = new Origin(input.Keys.GivenText(DayKeys.Network) is { } name
            ? DayFiles.Beside(input.Keys.HolderOf(DayKeys.Network)!.Block.Origin.File, name)
            : "");
        try
        {
            if (origin.File.Length > 0)
            {
                Bind(input, NetworkFile.Parse(files.Read(origin.File, origin), origin, input.Log));
                return;
            }
        }
        catch (UnreadableFileException error)
        {
            input.Log.Error(error.Problem);
        }

        input.AddFromNetwork(new(origin, [], []), BusTable.Spec, isUnreadable: true);
        input.AddFromNetwork(new(origin, [], []), BranchTable.Spec, isUnreadable: true);
        input.AddFromNetwork(new(origin, [], []), LinkTable.Spec, isUnreadable: true);
    }

    private static void Bind(DayTables input, CaseData data)
    {
        input.AddFromNetwork(CaseTables.ToRaw(data, CaseTables.Buses(data)), BusTable.Spec);
        input.AddFromNetwork(CaseTables.ToRaw(data, CaseTables.Branches(data)), BranchTable.Spec);
        if (data.Links.Count > 0)
        {
            input.AddFromNetwork(CaseTables.ToRaw(data, CaseTables.Links(data)), LinkTable.Spec);
        }

        data.Source.WarnOf(
            "a day's network has no angle limits; edac import matpower makes interfaces of those on branches",
            CaseTables.AngleLimitsMw(data).Select(limit => (limit.Line, limit.Branch)));
        if (Math.Abs((input.Keys.Given(DayKeys.BaseMva) - data.BaseMva) ?? 0) > 0)
        {
            input.Error(input.Keys, DayKeys.BaseMva, $"the network file's base is {data.BaseMva} MVA; leave this out");
        }

        input.BaseMva = data.BaseMva;
        input.ReferenceBusId ??= CaseTables.ReferenceBus(data);
    }
}
