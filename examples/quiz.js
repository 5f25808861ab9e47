import { answerFiles, generate, grade, solve } from 'parsedrill';

const { follow, classes } = solve('S -> a S b | eps');
console.log(`FOLLOW(S) = ${follow.S.flat().join(', ')}; LL(1): ${classes.ll1}`);

const exam = `
seed: example
exercises:
  - {id: q1, method: ll1, difficulty: easy, tasks: [first, follow], points: 4}
`;
const manifest = await generate(exam, 2);
const { students } = grade(manifest, [{ source: 'upload', content: answerFiles(manifest, '001').key }]);
for (const { id, status, points } of students) console.log(`${id}: ${status}, ${points} points`);
