import { useState } from 'react';
import { rememberedToken, rememberToken } from '../api/token';
import { Button } from '../ui/button';

export function TokenPrompt({ onGiven }: { onGiven: () => void }) {
  const [token, setToken] = useState('');
  return (
    <main className="grid min-h-screen place-items-center">
      <form
        className="card flex w-80 flex-col gap-3 p-6"
        onSubmit={(event) => {
          event.preventDefault();
          rememberToken(token.trim());
          setToken('');
          onGiven();
        }}
      >
        <h1 className="text-base font-semibold">This local-aws demands its token</h1>
        <label className="flex flex-col gap-1">
          Token
          <input
            type="password"
            required
            autoFocus
            className="bg-canvas h-8 rounded-md border px-2.5"
            value={token}
            onChange={(event) => setToken(event.target.value)}
          />
        </label>
        {rememberedToken() !== undefined && (
          <p role="alert" className="text-bad">
            It has refused the last one.
          </p>
        )}
        <Button type="submit" label="Continue" />
      </form>
    </main>
  );
}
