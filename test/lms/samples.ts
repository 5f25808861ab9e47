import { strToU8, zipSync } from 'fflate';

// All people here are made up.

export const STUDENTS = [
  { id: '001', name: 'Pop Ștefan', email: 'stefan@example.edu' },
  { id: '002', name: 'Anna Rossi', email: 'anna1@example.edu' },
  { id: '003', name: 'Anna Rossi', email: 'anna2@example.edu' },
  { id: '004', name: 'Иванов Пётр' },
];

export const MOODLE_WORKSHEET = `\ufeffIdentifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,Last modified (submission),Last modified (grade),Feedback comments
Participant 71,Ștefan Pop,stefan@example.edu,Submitted,,100.00,Yes,"Monday, 2 November 2026, 10:15 AM",-,
Participant 72,Anna Rossi,Anna1@example.edu,Submitted,,100.00,Yes,-,-,Seen in class
Participant 73,Anna Rossi,anna2@example.edu,No submission,40.00,100.00,Yes,-,-,
`;

export const CANVAS_GRADEBOOK = `Student,ID,SIS User ID,SIS Login ID,Section,Homework (22),Midterm (23),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,10.00,(read only)
"Pop, Ștefan",501,001,spop,A,4.00,,80.00
"Rossi, Anna",502,002,arossi1,A,,,
"Rossi, Anna",503,003,arossi2,A,,EX,
"Student, Test",599,,0a1b2c3d4e5f,A,,,
`;

export function zipOf(files: Record<string, string | Uint8Array>) {
  const entries = Object.entries(files).map(([name, data]) => [name, typeof data === 'string' ? strToU8(data) : data]);
  return zipSync(Object.fromEntries(entries));
}
