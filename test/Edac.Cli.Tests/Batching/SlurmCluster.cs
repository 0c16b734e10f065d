using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using System.Security.Cryptography;

namespace Edac.Cli.Tests;

/// <summary>A real Slurm of one node and two cores on loopback, with its own configuration, key and sockets.</summary>
/// <param name="settings">Further lines of its <c>slurm.conf</c>.</param>
/// <param name="schedulerParameters">Further ones, each after a comma.</param>
[SupportedOSPlatform("linux")]
internal sealed class SlurmCluster(string settings = "", string schedulerParameters = "") : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly Stack<ChildProcess> _daemons = [];

    private string Configuration => _folder.PathOf("slurm.conf");

    private string MungeSocket => _folder.PathOf("munge.socket");

    public void Start()
    {
        Array.ForEach(["munged", "slurmctld", "slurmd", "sbatch"], program => Programs.Find(program));
        Prerequisite.Require(Environment.IsPrivilegedProcess, "Slurm's daemons need root");
        StartMunge();
        WriteConfiguration();
        _daemons.Push(new ChildProcess(Command("slurmctld", "-D", "-i")));
        _daemons.Push(new ChildProcess(Command("slurmd", "-D", "-N", "node")));
        _daemons.Peek().WaitUntil(() => ChildProcess.Run(Command("sinfo", "-ho%t")).Out.Trim() == "idle");
    }

    /// <summary>A program that knows this cluster and no other.</summary>
    public ProcessStartInfo Command(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(Path.IsPathRooted(program) ? program : Programs.Find(program), arguments);
        foreach (var variable in start.Environment.Keys.Where(IsOfSlurm).ToList())
        {
            start.Environment.Remove(variable);
        }

        start.Environment["SLURM_CONF"] = Configuration;
        return start;
    }

    public string Run(string program, params string[] arguments) =>
        ChildProcess.Run(Command(program, arguments)).Expect(0).Out.Trim();

    public void EmptyTheQueue()
    {
        Run("scancel", "--partition=main");
        Assert.That(() => Run("squeue", "--noheader"), Is.Empty.After(60).Seconds.PollEvery(100).MilliSeconds);
    }

    public void Dispose()
    {
        while (_daemons.TryPop(out var daemon))
        {
            daemon.Dispose();
        }

        _folder.Dispose();
    }

    private static bool IsOfSlurm(string variable) => variable.Split('_')[0] is "SLURM" or "SBATCH" or "SCANCEL";

    private void StartMunge()
    {
        var key = _folder.Write("munge.key", RandomNumberGenerator.GetHexString(128));
        File.SetUnixFileMode(key, UnixFileMode.UserRead);

        // Forced, because it would otherwise insist on a folder that every user can enter.
        _daemons.Push(new ChildProcess(Command(
            "munged", "--foreground", "--force", $"--key-file={key}", $"--socket={MungeSocket}",
            $"--pid-file={_folder.PathOf("munged.pid")}", $"--seed-file={_folder.PathOf("munged.seed")}")));
        _daemons.Peek().WaitUntil(() => File.Exists(MungeSocket));
    }

    private void WriteConfiguration()
    {
        using TcpListener controller = new(IPAddress.Loopback, 0), node = new(IPAddress.Loopback, 0);
        controller.Start();
        node.Start();
        File.WriteAllText(Configuration, $"""
            ClusterName=edac
            SlurmctldHost=localhost(127.0.0.1)
            SlurmctldPort={((IPEndPoint)controller.LocalEndpoint).Port}
            SlurmdPort={((IPEndPoint)node.LocalEndpoint).Port}
            CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
            SlurmUser=root
            AuthType=auth/munge
            AuthInfo=socket={MungeSocket}
            StateSaveLocation={_folder.PathOf("state")}
            SlurmdSpoolDir={_folder.PathOf("spool")}
            SlurmctldPidFile={_folder.PathOf("slurmctld.pid")}
            SlurmdPidFile={_folder.PathOf("slurmd.pid")}
            MailProg=/bin/true
            ProctrackType=proctrack/pgid
            TaskPlugin=task/none
            SlurmdParameters=config_overrides
            SelectType=select/cons_tres
            SelectTypeParameters=CR_CPU
            SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0{schedulerParameters}
            {settings}
            NodeName=node NodeAddr=127.0.0.1 NodeHostname=localhost CPUs=2
            PartitionName=main Nodes=node Default=YES State=UP

            """);
    }
}
