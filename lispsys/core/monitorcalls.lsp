(* The monitor's calls and their flags, by DEC's names. A flag of the left half is given as XWD takes it.)

(* What \JSYS gives: whether the call succeeded, the accumulators, and what it wrote to the buffer.)
(\FIELDS JSYS (DONE AC1 AC2 AC3 AC4 TEXT))

(\CONSTANTS (JS.ERSTR 11Q) (JS.GETER 12Q) (JS.GJINF 13Q) (JS.TIME 14Q) (JS.RUNTM 15Q) (JS.GNJFN 17Q)
            (JS.GTJFN 20Q) (JS.OPENF 21Q) (JS.CLOSF 22Q) (JS.RLJFN 23Q) (JS.DELF 26Q) (JS.JFNS 30Q)
            (JS.RNAMF 35Q) (JS.DIRST 41Q) (JS.BKJFN 42Q) (JS.RFBSZ 45Q) (JS.RIN 54Q) (JS.PMAP 56Q)
            (JS.GTFDB 63Q) (JS.CHFDB 64Q) (JS.MTOPR 77Q) (JS.CFIBF 100Q) (JS.SIBE 102Q) (JS.DOBE 104Q)
            (JS.RFMOD 107Q) (JS.SFMOD 110Q) (JS.SFCOC 113Q) (JS.STI 114Q) (JS.CFORK 152Q) (JS.KFORK 153Q)
            (JS.RFSTS 156Q) (JS.SFORK 157Q) (JS.HFORK 162Q) (JS.DISMS 167Q) (JS.GTRPI 172Q) (JS.GET 200Q)
            (JS.SFRKV 201Q) (JS.SPJFN 207Q) (JS.ODTIM 220Q) (JS.IDTIM 221Q) (JS.GTAD 227Q) (JS.FLOUT 233Q)
            (JS.RSCAN 500Q) (JS.GFUST 550Q) (JS.ACCES 552Q) (JS.RCDIR 553Q) (JS.RCUSR 554Q))

(* A call whose skip is an answer is given negated.)
(\CONSTANTS (JS.TESTSIBE (IMINUS JS.SIBE)))

(* The terminal's two JFNs, this fork's handle, and the mask of half a word.)
(\CONSTANTS (JFN.PRIIN 100Q) (JFN.PRIOU 101Q) (FORK.SELF 400000Q) (HALF.WORD 777777Q))

(* GTJFN: a file to write, one that exists, wild characters allowed, the short form of the call.)
(\CONSTANTS (GJ.FOU 400000Q) (GJ.OLD 100000Q) (GJ.IFG 100Q) (GJ.SHT 1) (GJ.OLDEST 777776Q))

(* JFNS: the device unless it is the usual one, the directory, the name, the type and the generation.)
(\CONSTANTS (JFNS.FULLNAME 211110Q))

(* OPENF: read, write, append, and in the left half bytes of seven bits. CLOSF: drop what was written.)
(\CONSTANTS (OF.RD 200000Q) (OF.WR 100000Q) (OF.APP 20000Q) (OF.TEXT 70000Q) (CZ.ABT 4000Q))

(* RCDIR and RCUSR: match exactly; and the three ways in which a name may fail.)
(\CONSTANTS (RC.EMO 1) (RC.FAILED 70000Q))

(* ACCES: connect to the directory. PMAP: a page may be read, written, run, or copied when it is written.)
(\CONSTANTS (AC.CON 400000Q) (PM.RD 100000Q) (PM.WR 40000Q) (PM.EX 20000Q) (PM.CPY 400Q))

(* The words of a file's descriptor, and where FB.BYV has the size of its bytes.)
(\CONSTANTS (FB.PRT 4) (FB.BYV 11Q) (FB.SIZ 12Q) (FB.CRV 13Q) (FB.WRT 14Q) (FB.REF 15Q) (FB.BYTESHIFT 24))

(* The terminal: the flag of RFMOD for echoing, and the function of MTOPR that gives the width.)
(\CONSTANTS (TT.ECO 4000Q) (MO.RLW 30Q))
STOP
