(* Pages of files, mapped into memory. \MAPBUFFERS lists the buffers, the one last used first. Each is a page
   that GETBLK gave, and a pointer into it is the address of a word, as VAG makes one.)

(\FIELDS MAPBUFFER (START FILE PAGE LOCKS))
(\CONSTANTS (PAGE.WORDS 512))

(GLOBALVARS \MAPBUFFERS \FIXEDBLOCKS \FORKS)

(SETQ \MAPBUFFERS NIL)
(SETQ DEFAULTMAPFILE NIL)

(DEFINEQ

(ADDMAPBUFFER
  (LAMBDA (TEMP ERRORFLG)
    (* Adds a buffer for MAPPAGE; with TEMP, until the RESETLST ends. If there is no room the value is NIL,
       or with ERRORFLG that is an error.)
    (\ALLBUFFERS)
    (LET ((BLOCK (NLSETQ (GETBLK 1))) BUFFER)
      (COND (BLOCK (SETQ \MAPBUFFERS (NCONC1 \MAPBUFFERS (SETQ BUFFER (LIST (LOC (CAR BLOCK)) NIL NIL 0))))
                   (AND TEMP (RESETSAVE NIL (LIST '\UNMAP BUFFER T)))
                   T)
            (ERRORFLG (ERROR "UNABLE TO ALLOCATE PMAP BUFFER"))))))

(\ALLBUFFERS
  (LAMBDA NIL
    (* The first buffer is made only when it is wanted.)
    (OR \MAPBUFFERS (SETQ \MAPBUFFERS (LIST (LIST (LOC (GETBLK 1)) NIL NIL 0))))))

(MAPBUFFERCOUNT
  (LAMBDA (ONLYUNLOCKED)
    (* How many buffers there are, or how many that LOCKMAP does not hold.)
    (LENGTH (COND (ONLYUNLOCKED (SUBSET (\ALLBUFFERS) (FUNCTION \UNLOCKEDP))) (T (\ALLBUFFERS))))))

(\UNLOCKEDP
  (LAMBDA (BUFFER)
    (ZEROP (MAPBUFFER.LOCKS BUFFER))))

(\MAPSOURCE
  (LAMBDA (FILE)
    (* A fork, or the full name of an open file.)
    (OR FILE (SETQ FILE DEFAULTMAPFILE))
    (COND ((CAR (MEMBER FILE \FORKS)))
          ((MEMB FILE '(NIL T)) (\MAPSOURCE (\ERROR ER.NOTOPEN FILE)))
          (T (\OPENNAME FILE ACCESS.BOTH)))))

(MAPPAGE
  (LAMBDA (PAGE# FILE)
    (* A pointer to the first word of a page of an open file or a fork. It holds until another page needs the
       buffer, which LOCKMAP prevents.)
    (SETQ FILE (\MAPSOURCE FILE))
    (LET ((BUFFER (CAR (SOME (\ALLBUFFERS) (FUNCTION (LAMBDA (BUFFER)
                                                       (AND (EQ (MAPBUFFER.FILE BUFFER) FILE)
                                                            (EQP (MAPBUFFER.PAGE BUFFER) PAGE#))))))))
      (COND ((NULL BUFFER)
             (OR (AND (FIXP PAGE#) (IGEQ PAGE# 0) (ILEQ PAGE# HALF.WORD)) (\GIVEUP ER.ARG PAGE#))
             (OR (SOME \MAPBUFFERS (FUNCTION \UNLOCKEDP)) (ADDMAPBUFFER NIL T))
             (\UNMAP (SETQ BUFFER (CAR (LAST (SUBSET \MAPBUFFERS (FUNCTION \UNLOCKEDP))))))
             (OR (JSYS.DONE (\JSYS JS.PMAP (XWD (OR (NUMBERP FILE) (OPNJFN FILE)) PAGE#) (\BUFFERPAGE BUFFER)
                                   (XWD (LOGOR PM.RD (COND ((\MAPWRITABLEP FILE) PM.WR) (T PM.CPY))) 0)))
                 (\FILEERROR ER.ARG FILE (ERSTR)))
             (\STORE (MAPBUFFER.FILE BUFFER) FILE)
             (\STORE (MAPBUFFER.PAGE BUFFER) PAGE#)
             (OR (NUMBERP FILE) (\FILEPROP FILE 'RELEASE '(CLEARMAP)))
             (MAPC '(BEFORESYSOUTFORMS BEFOREMAKESYSFORMS)
                   (FUNCTION (LAMBDA (FORMS) (SET FORMS (UNION '((CLEARMAP T)) (EVALV FORMS))))))))
      (OR (EQ BUFFER (CAR \MAPBUFFERS)) (SETQ \MAPBUFFERS (CONS BUFFER (DREMOVE BUFFER \MAPBUFFERS))))
      (VAG (MAPBUFFER.START BUFFER)))))

(\MAPWRITABLEP
  (LAMBDA (FILE)
    (OR (NUMBERP FILE) (OPENP FILE 'OUTPUT))))

(\BUFFERPAGE
  (LAMBDA (BUFFER)
    (XWD FORK.SELF (IQUOTIENT (MAPBUFFER.START BUFFER) PAGE.WORDS))))

(\UNMAP
  (LAMBDA (BUFFER RELEASE)
    (AND (MAPBUFFER.FILE BUFFER) (\JSYS JS.PMAP -1 (\BUFFERPAGE BUFFER) 0))
    (\STORE (MAPBUFFER.FILE BUFFER) NIL)
    (\STORE (MAPBUFFER.LOCKS BUFFER) 0)
    (COND ((AND RELEASE (MEMB BUFFER \MAPBUFFERS))
           (SETQ \MAPBUFFERS (DREMOVE BUFFER \MAPBUFFERS))
           (RELBLK (VAG (MAPBUFFER.START BUFFER)) 1)))))

(MAPWORD
  (LAMBDA (FILEADR FILE)
    (* A pointer to one word of a file, whose page MAPPAGE maps.)
    (WORDOFFSET (MAPPAGE (LRSH FILEADR 9) FILE) (IREMAINDER FILEADR PAGE.WORDS))))

(WORDOFFSET
  (LAMBDA (PTR N)
    (* A pointer N words further on than PTR, which must stay in a buffer or a block of GETBLK.)
    (LET ((ADDRESS (IPLUS (LOC PTR) N)))
      (OR (SOME \FIXEDBLOCKS (FUNCTION (LAMBDA (BLOCK)
                                         (AND (IGEQ ADDRESS (FIXEDBLOCK.START BLOCK))
                                              (ILESSP ADDRESS (IPLUS (FIXEDBLOCK.START BLOCK)
                                                                   (ITIMES (FIXEDBLOCK.PAGES BLOCK)
                                                                           PAGE.WORDS)))))))
          (ERROR "WORDOFFSET leads out of the mapped page:" (LIST PTR N)))
      (VAG ADDRESS))))

(WORDCONTENTS
  (LAMBDA (PTR)
    (* The word that PTR points at, as an integer.)
    (OPENR (LOC PTR))))

(\BUFFEROF
  (LAMBDA (PTR)
    (LET ((BUFFER (SASSOC (LOGAND (LOC PTR) (IMINUS PAGE.WORDS)) \MAPBUFFERS)))
      (COND ((MAPBUFFER.FILE BUFFER) BUFFER) (T (ERROR PTR "not a MAPPAGE pointer"))))))

(SETWORDCONTENTS
  (LAMBDA (PTR N)
    (* Stores the integer N in a mapped page, and so in its file, which must be open for output.)
    (LET ((FILE (MAPBUFFER.FILE (\BUFFEROF PTR))))
      (OR (\MAPWRITABLEP FILE) (\GIVEUP ER.PROTECTION FILE))
      (CLOSER (LOC PTR) N)
      N)))

(CLEARMAP
  (LAMBDA (FILE PAGES RELEASE)
    (* Unmaps those pages of FILE, or all for NIL, even if they are locked. T stands for every file. RELEASE
       also gives their buffers back.)
    (OR (EQ FILE T) (SETQ FILE (\MAPSOURCE FILE)))
    (MAPC (APPEND \MAPBUFFERS)
          (FUNCTION (LAMBDA (BUFFER)
                      (AND (OR (EQ FILE T) (EQ FILE (MAPBUFFER.FILE BUFFER)))
                           (OR (NULL PAGES) (MEMBER (MAPBUFFER.PAGE BUFFER) (MKLIST PAGES)))
                           (\UNMAP BUFFER RELEASE)))))
    T))

(LOCKMAP
  (LAMBDA (PTR)
    (* Keeps the page that PTR points into mapped, until as many calls of UNLOCKMAP.)
    (LET ((BUFFER (\BUFFEROF PTR)))
      (\STORE (MAPBUFFER.LOCKS BUFFER) (ADD1 (MAPBUFFER.LOCKS BUFFER)))
      PTR)))

(UNLOCKMAP
  (LAMBDA (PTR)
    (* Takes back one LOCKMAP.)
    (LET ((BUFFER (\BUFFEROF PTR)))
      (\STORE (MAPBUFFER.LOCKS BUFFER) (IMAX 0 (SUB1 (MAPBUFFER.LOCKS BUFFER))))
      PTR)))
)
STOP
