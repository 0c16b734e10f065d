namespace Edac.Grid.Security;

/// <summary>
/// The loss of some live branches, stated as transfers between their ends on the intact network, just large enough
/// that each lost branch carries its own transfer and the rest of the network sees none of it.
/// </summary>
/// <param name="Gains">
/// Row by row, the inverse of I − P, where P(i,j) is the flow on lost branch i per transfer across lost branch j. It
/// turns the lost flows into the transfers.
/// </param>
/// <param name="Columns">
/// Only where P cannot state the loss (a tie carries the whole of its own transfer), and then the gains are I: by lost
/// branch and by branch, the outage factors from a factorisation of the network without the lost branches.
/// </param>
internal sealed record Outage(int Contingency, int[] Lost, double[] Gains, double[][]? Columns)
{
    public double TransferMw(int index, Func<int, double> flowMw)
    {
        var transferMw = 0.0;
        for (var other = 0; other < Lost.Length; other++)
        {
            transferMw += Gains[(index * Lost.Length) + other] * flowMw(Lost[other]);
        }

        return transferMw;
    }
}
