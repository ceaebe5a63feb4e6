(* A guessing game that learns. Try (ANIMALS), and then (SYSOUT 'ZOO) to keep what it knows:
   lisp10 --image zoo.exe goes on from there. Its knowledge is a tree of questions with animals at the leaves.)

(RECORD FORK (QUESTION IFYES IFNO))

(RPAQQ KNOWLEDGE ("Does it fly" "a crow" "a dog"))

(DEFINEQ

(YES?
  (LAMBDA (QUESTION)
    (EQ (ASKUSER NIL NIL (CONCAT QUESTION "? ")) 'Y)))

(ANSWER
  (LAMBDA (QUESTION)
    (* The words of one line, as a string.)
    (printout T QUESTION " ")
    (bind C first (while (READP T T) do (READC T)) until (CHCON1 C_(READC T))=31 unless C='? collect C
       finally (RETURN (CONCATLIST $$VAL)))))

(GUESS
  (LAMBDA (TREE)
    (* The tree, with the player's animal in it.)
    (if (LISTP TREE)
        then (if (YES? TREE:QUESTION)
                 then (create FORK using TREE IFYES _ (GUESS TREE:IFYES))
               else (create FORK using TREE IFNO _ (GUESS TREE:IFNO)))
      elseif (YES? (CONCAT "Is it " TREE))
        then (printout T "I thought so." T)
             TREE
      else (LET ((ANIMAL (ANSWER "What is it, then?")))
             (create FORK QUESTION _ (ANSWER (CONCAT "What question is true of " ANIMAL " but not of " TREE "?"))
                          IFYES _ ANIMAL IFNO _ TREE)))))

(ANIMALS
  (LAMBDA NIL
    (do (printout T "Think of an animal." T)
        (SETQ KNOWLEDGE (GUESS KNOWLEDGE))
       repeatwhile (YES? "Again"))
    'BYE))
)
